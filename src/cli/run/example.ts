import { join } from 'node:path';
import { writeExample, writeNextWeek, type ExampleOptions } from '../../library/example/example.js';
import { note } from '../terminal.js';

export type ExampleFlags = ExampleOptions & { readonly nextWeek?: boolean };

export function runExample(folder: string, { nextWeek, ...options }: ExampleFlags): void {
  const monday = nextWeek ? writeNextWeek(folder) : writeExample(folder, options);
  note(`Wrote a made-up shop's exports of Monday ${monday} to ${folder}.`);
  note(`Next: fractile recommend ${join(folder, 'shop.yaml')}`);
}
