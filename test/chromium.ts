import { existsSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { chromium, type Browser } from 'playwright-core';

const folders = (process.env.PATH ?? '').split(delimiter);
const candidates = process.env.CHROMIUM
  ? [process.env.CHROMIUM]
  : ['chromium', 'chromium-browser'].flatMap((name) => folders.map((path) => join(path, name)));
export const executablePath = candidates.find((path) => existsSync(path));
export const NO_BROWSER = 'Chromium was not found. Install it, or set CHROMIUM to its path.';

/** A Chromium that can reach this computer alone. */
export function launch(): Promise<Browser> {
  if (!executablePath) throw new Error(NO_BROWSER);
  const args = [
    ...['--disable-gpu', '--disable-quic', '--no-first-run', '--disable-sync'],
    ...['--disable-background-networking', '--disable-component-update'],
    '--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1',
  ];
  return chromium.launch({ executablePath, args });
}
