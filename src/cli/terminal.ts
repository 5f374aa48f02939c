import { plainText } from '../report/text.js';

export function print(text: string): void {
  clearProgress();
  process.stdout.write(`${plainText(text, true)}\n`);
}

/** Items are printed so many at a time. The text of 100,000 at once takes more memory than they do. */
const BATCH = 1000;

export function printJson(document: unknown): void {
  clearProgress();
  // JSON escapes only the first 32 control characters; a terminal obeys more.
  const textOf = (value: unknown): string => plainText(JSON.stringify(value, null, 2), true);
  const items = (document as { items?: unknown } | null)?.items;
  if (!Array.isArray(items) || items.length <= BATCH)
    return void process.stdout.write(`${textOf(document)}\n`);
  const [opening, closing] = ['\n  "items": [', '\n  ]'];
  const [before, after] = textOf({ ...(document as object), items: [] }).split(`${opening}]`);
  process.stdout.write(before + opening);
  for (let first = 0; first < items.length; first += BATCH) {
    const text = textOf({ items: items.slice(first, first + BATCH) });
    const rows = text.slice(text.indexOf(opening) + opening.length, text.lastIndexOf(closing));
    process.stdout.write(first > 0 ? `,${rows}` : rows);
  }
  process.stdout.write(`${closing}${after}\n`);
}

/** A line for the person and not for the pipe. */
export function note(text: string): void {
  clearProgress();
  process.stderr.write(`${plainText(text, true)}\n`);
}

export function warn(text: string): void {
  note(`Warning: ${text}`);
}

const QUIET_MILLISECONDS = 200;
let lastShown = performance.now();
let showing = false;

/** Rewrites one status line, on a terminal only, and a few times a second at most. */
export function showStatus(text: string): void {
  if (!process.stderr.isTTY || performance.now() - lastShown < QUIET_MILLISECONDS) return;
  lastShown = performance.now();
  showing = true;
  const line = plainText(text).slice(0, (process.stderr.columns || 80) - 1);
  process.stderr.write(`\r\u001b[2K${line}`);
}

/** A progress callback that shows the share done and the time left. */
export function progressOf(label: string): (done: number, total: number) => void {
  const started = performance.now();
  return (done, total) => {
    const seconds = Math.ceil((((performance.now() - started) / 1000) * (total - done)) / done);
    const count = `${done.toLocaleString('en-US')} of ${total.toLocaleString('en-US')}`;
    showStatus(`${label}: ${count}${done > 0 ? `, about ${seconds} s left` : ''}`);
  };
}

function clearProgress(): void {
  if (showing) process.stderr.write('\r\u001b[2K');
  showing = false;
}

/** The first Ctrl-C asks the work to stop and keep what it has. The second ends the process. */
export function interruption(): AbortSignal {
  const controller = new AbortController();
  process.once('SIGINT', () => controller.abort());
  return controller.signal;
}
