import type { Scenario } from '../model/scenario.js';
import { gapText } from '../report/bounds.js';
import { decimal } from '../report/text.js';
import { loadScenario } from '../files/scenario/load.js';
import type { Bounds } from '../solve/solution.js';
import { showStatus, warn } from './terminal.js';

export function openScenario(source: string): Scenario {
  return loadScenario(source, { onWarning: warn });
}

export function showBounds({ lower, upper, gap }: Bounds): void {
  const known =
    upper === null
      ? `: at least ${decimal(lower, 6)}`
      : `: ${decimal(lower, 6)} to ${decimal(upper, 6)}, gap ${gapText(gap)}`;
  showStatus(`Solving${known}`);
}
