import type { Command } from 'commander';
import { wholeFlag, withExamples } from '../flags.js';

/** A browser keeps shops by address, so the port is the same every time. */
const USUAL_PORT = 7150;

export function appCommand(program: Command): void {
  const command = program
    .command('app')
    .description("open the page: a buyer's desk and a policy lab")
    .option('--port <n>', 'the port on 127.0.0.1, or 0 for any', wholeFlag(0, 65_535), USUAL_PORT)
    .option('--no-open', 'only print the address')
    .action(async (flags: { port: number; open: boolean }) => {
      const { app } = await import('../run/app.js');
      await app(flags);
    });
  withExamples(command, 'app', 'app --port 8080 --no-open');
}
