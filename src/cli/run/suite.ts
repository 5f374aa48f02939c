import { suite, type SuiteOptions } from '../../library/suite.js';
import { suiteText } from '../../report/suite.js';
import { noteFiles } from '../comparison-output.js';
import { origin } from '../origin.js';
import { interruption, print, printJson, progressOf, warn } from '../terminal.js';

export type SuiteFlags = SuiteOptions & { readonly json?: boolean };

export async function runSuite(source: string, { json, ...flags }: SuiteFlags): Promise<void> {
  const options = { ...flags, signal: interruption(), onProgress: progressOf('Scenarios') };
  const result = await suite(source, options, origin());
  if (json) printJson(result);
  else print(suiteText(result));
  result.warnings.forEach(warn);
  if (!result.complete) warn('The run was interrupted. The scores cover the finished scenarios.');
  noteFiles(flags);
}
