import { lstatSync } from 'node:fs';
import { basename, extname, isAbsolute } from 'node:path';
import { writeOutput } from '../../files/output.js';
import { InputError } from '../../model/errors.js';
import { shellWord } from '../shell.js';
import {
  agentText,
  FORECASTER,
  PYTHON_AGENT,
  PYTHON_FORECASTER,
  scenarioText,
} from '../templates.js';
import { print } from '../terminal.js';

interface Kind {
  /** By the file's ending, of which the first is the usual one. */
  readonly texts: Readonly<Record<string, (name: string) => string>>;
  /** The commands to try next, word by word. */
  readonly next: (file: string) => string[][];
}

const KINDS = {
  agent: {
    texts: { '.ts': agentText, '.py': () => PYTHON_AGENT },
    next: (file) => [
      ['verify', file],
      ['compare', 'paper', '--agents', `optimal,pt-opt,${file}`],
    ],
  },
  forecaster: {
    texts: { '.ts': () => FORECASTER, '.py': () => PYTHON_FORECASTER },
    next: (file) => [
      ['verify', file],
      ['compare', 'spiral-down', '--agents', `optimal,auto,auto:forecaster=${file}`],
    ],
  },
  scenario: {
    texts: { '.yaml': scenarioText, '.yml': scenarioText },
    next: (file) => [['compare', file]],
  },
} satisfies Record<string, Kind>;

export type NewKind = keyof typeof KINDS;

export function create(kind: NewKind, name: string): void {
  const { texts, next }: Kind = KINDS[kind];
  const endings = Object.keys(texts);
  const ending = endings.find((one) => name.endsWith(one));
  const path = ending ? name : name + endings[0];
  const stem = basename(path, extname(path));
  if (/^\.|[\p{Cc},:=]|\.(json|m?js)$/u.test(stem)) {
    throw new InputError(
      `"${name}" will not do as a name. Use letters, digits and hyphens. The ending is ${endings[0]}.`,
    );
  }
  if (lstatSync(path, { throwIfNoEntry: false })) {
    throw new InputError(`${path} exists already. Choose another name, or remove it first.`);
  }
  writeOutput(path, texts[ending ?? endings[0]](stem));
  const file = isAbsolute(path) || path.startsWith('.') ? path : `./${path}`;
  const commands = next(file).map((words) => `  fractile ${words.map(shellWord).join(' ')}`);
  print([`Wrote ${path}. Edit it, and then try:`, ...commands].join('\n'));
}
