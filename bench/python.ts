import { installPackage, python } from '../scripts/python-environment.js';

export async function run(): Promise<void> {
  installPackage();
  python('bench/python_speed.py');
}
