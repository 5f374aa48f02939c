// npm run test:python [-- ARGUMENTS FOR PYTEST]
import { installPackage, python } from './python-environment.js';

installPackage();
python('-m', 'ruff', 'check');
python('-m', 'ruff', 'format', '--check');
python('-m', 'mypy', '--config-file', 'python/pyproject.toml', 'python/src');
python('-m', 'pytest', 'python/tests', ...process.argv.slice(2));
