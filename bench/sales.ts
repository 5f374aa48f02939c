import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { recovery } from './sales/recovery.js';
import { speed } from './sales/speed.js';
import { vn2 } from './sales/vn2.js';
import { yaz } from './sales/yaz.js';

const FILES = ['vn2/sales.csv', 'vn2/in-stock.csv', 'yaz/demand.csv'];

export async function run(dataPath: string): Promise<void> {
  if (!dataPath || !FILES.every((file) => existsSync(join(dataPath, file)))) {
    console.error(`Give the folder that holds ${FILES.join(', ')}. See docs/sales-benchmarks.md.`);
    process.exitCode = 2;
    return;
  }
  console.log(`${await vn2(join(dataPath, 'vn2'))}\n`);
  console.log(`${await yaz(join(dataPath, 'yaz'))}\n`);
  console.log(`${recovery()}\n`);
  console.log(await speed(join(dataPath, 'vn2')));
}
