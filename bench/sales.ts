// npm run bench -- sales PATH. Each data set that the folder holds is played.
import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { newsvendor } from './sales/newsvendor.js';
import { recovery } from './sales/recovery.js';
import { speed } from './sales/speed.js';
import { vn2 } from './sales/vn2.js';
import { yaz } from './sales/yaz.js';

const FOLDERS = ['bakery', 'orange-juice', 'vn2', 'yaz'];

export async function run(dataPath: string): Promise<void> {
  const found = FOLDERS.filter((folder) => dataPath && existsSync(join(dataPath, folder)));
  if (found.length === 0) {
    console.error(`Give the folder that holds ${FOLDERS.join(', ')}. See docs/measurements.md.`);
    process.exitCode = 2;
    return;
  }
  for (const folder of found) {
    const path = join(dataPath, folder);
    const table =
      folder === 'vn2' ? vn2(path) : folder === 'yaz' ? yaz(path) : newsvendor(dataPath, folder);
    console.log(`${await table}\n`);
  }
  console.log(recovery());
  if (found.includes('vn2')) console.log(`\n${await speed(join(dataPath, 'vn2'))}`);
}
