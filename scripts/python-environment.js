// The virtual environment in which the Python package is tested and measured.
import { spawnSync } from 'node:child_process';
import { existsSync } from 'node:fs';
import { resolve } from 'node:path';

const FOLDER = '.venv-tests';
const isWindows = process.platform === 'win32';
const own = resolve(FOLDER, isWindows ? 'Scripts/python.exe' : 'bin/python');

function run(program, words) {
  const { status, error } = spawnSync(program, words, { stdio: 'inherit' });
  if (error) {
    console.error(
      `Cannot start Python as "${program}". Install Python 3.10 or later, or give its path in the environment variable FRACTILE_PYTHON.`,
    );
  }
  if (status !== 0) process.exit(status ?? 1);
}

/** Runs the environment's Python. This process ends if that fails. */
export function python(...words) {
  run(own, words);
}

/** Builds the package from this clone and installs it as a user would, with the tests' tools. */
export function installPackage() {
  if (!existsSync(own)) {
    const base = process.env.FRACTILE_PYTHON || (isWindows ? 'python' : 'python3');
    run(base, ['-m', 'venv', '--clear', FOLDER]);
  }
  python('-m', 'pip', 'install', '--quiet', '--disable-pip-version-check', './python[test]');
}
