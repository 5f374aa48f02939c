import { spawn } from 'node:child_process';
import { join } from 'node:path';
import { disk } from '../../files/disk.js';
import { servePage } from '../../host/page-server.js';
import { note, print } from '../terminal.js';

const OPENERS: Partial<Record<NodeJS.Platform, string>> = { darwin: 'open', win32: 'explorer' };

export async function app({ port, open }: { port: number; open: boolean }): Promise<void> {
  const { address } = await servePage(join(disk().packageFolder, 'dist/page'), port);
  print(`Fractile is at ${address}`);
  note('Press Ctrl-C to stop. Your shops stay in the browser.');
  if (!open) return;
  spawn(OPENERS[process.platform] ?? 'xdg-open', [address], { stdio: 'ignore', detached: true })
    .on('error', () => note('No browser could be started. Open the address in yours.'))
    .unref();
}
