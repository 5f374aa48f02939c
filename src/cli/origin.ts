import manifest from '../../package.json' with { type: 'json' };
import type { Origin } from '../report/html/page.js';
import { shellWord } from './shell.js';

/** The version and the command that reproduce a report. */
export function origin(): Origin {
  const command = ['fractile', ...process.argv.slice(2)].map(shellWord).join(' ');
  return { version: manifest.version, command };
}
