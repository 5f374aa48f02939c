import manifest from '../../package.json' with { type: 'json' };
import type { Origin } from '../report/html/page.js';

export function origin(): Origin {
  const quoted = (word: string): string =>
    /^[\w./:=,+%-]+$/.test(word) ? word : `'${word.replaceAll("'", "'\\''")}'`;
  return {
    version: manifest.version,
    command: ['fractile', ...process.argv.slice(2)].map(quoted).join(' '),
  };
}
