import { join } from 'pathe';
import { checkFolder, checkOutputs, writeOutput } from '../files/output.js';
import type { TableSource } from '../files/sheets.js';
import type { Assessment, ItemAssessment } from '../forecast/assessment.js';
import { LIMITS } from '../model/limits.js';
import { fitShop } from '../plan/fit/fit.js';
import type { ItemPlan } from '../plan/plan.js';
import { scenarioYaml } from '../report/scenario-yaml.js';
import { RESULT_VERSION } from '../sim/results.js';
import { fileNames } from './file-names.js';
import { ItemPlans } from './planning/item-plans.js';
import { checkMemory } from './memory.js';
import { Warnings, type Observer } from './observer.js';
import * as is from './option-checks.js';
import { inputsOf, openShop } from './open-shop.js';
import { loadShop, type ShopInput } from './shop-input.js';
import { SHOP_CHECKS, type ShopOptions, type ShopSettings } from './shop-options.js';

export interface FitOptions extends ShopOptions {
  /** A folder in which to write a scenario for each item. */
  readonly out?: string;
  /** Of those scenarios. Default: 28 days, 13 weeks or 12 months. */
  readonly horizon?: number;
}

export interface FitResult extends Assessment {
  readonly version: typeof RESULT_VERSION;
  readonly warnings: readonly string[];
  readonly items: readonly (ItemAssessment & { readonly file?: string })[];
}

const CHECKS = { ...SHOP_CHECKS, out: is.path, horizon: is.whole(1, LIMITS.cycle) };
export const HORIZONS = { day: 28, week: 13, month: 12 };
const FALLBACK = { holding: 1, shortage: 9 };

function scenarioPlans(input: ShopInput, settings: ShopSettings, warnings: Warnings): ItemPlan[] {
  const { holding, shortage, serviceLevel, fillRate, items } = settings;
  const costless = (holding ?? shortage ?? serviceLevel ?? fillRate ?? items) === undefined;
  if (costless) {
    const costs = `holding ${FALLBACK.holding} and shortage ${FALLBACK.shortage}`;
    warnings.add(`no costs are given, so the scenarios have ${costs}.`);
  }
  const itemPlans = new ItemPlans(
    input,
    costless ? { ...settings, ...FALLBACK } : settings,
    warnings,
  );
  const plans = itemPlans.replayedFrom(input.history.dates.length, 1);
  itemPlans.warnOfAssumptions();
  return plans;
}

/** Estimates the demand behind a sales file or an array of rows, and says how far to trust that. */
export async function fit(
  source: TableSource,
  options: FitOptions = {},
  /** @internal */ observer: Observer = {},
): Promise<FitResult> {
  const { sales, settings } = openShop('fit', source, options, CHECKS);
  const warnings = new Warnings(observer);
  checkFolder(settings.out);
  const input = await loadShop(sales, settings, { warnings, observer, addsNewItems: true });
  checkMemory({ ...input, plans: [] }, {});
  const { history, days } = input;
  const { out, threads, horizon = HORIZONS[history.frequency] } = settings;
  const names = history.items.map(({ item }) => item);
  const files = out === undefined ? [] : fileNames(names, '.yaml').map((name) => join(out, name));
  checkOutputs(files, inputsOf(sales, settings));
  const plans = out === undefined ? [] : scenarioPlans(input, settings, warnings);

  const { progress } = observer;
  const fitted = await fitShop({ history, days, plans, horizon, threads, progress });
  fitted.scenarios.forEach((scenario, item) => writeOutput(files[item], scenarioYaml(scenario)));
  const { assessment } = fitted;
  const items = assessment.items.map((item, at) => {
    const { description } = history.items[at];
    return { ...item, ...(description && { description }), ...(files[at] && { file: files[at] }) };
  });
  return { version: RESULT_VERSION, warnings: warnings.texts, ...assessment, items };
}
