import { Command } from 'commander';
import { withSalesFlags } from '../../src/cli/sales-flags.js';
import type { InspectOptions } from '../../src/library/shop-options.js';

/** The options that the command makes of these words. */
export function optionsOf(words: string[]): InspectOptions {
  return withSalesFlags(new Command())
    .exitOverride()
    .parse(['sales.csv', ...words], { from: 'user' })
    .opts();
}

/** Splits as a shell would. */
export function wordsIn(text: string) {
  return [...text.matchAll(/"([^"]*)"|'([^']*)'|(\S+)/g)].map(
    (match) => match[1] ?? match[2] ?? match[3],
  );
}
