import { join } from 'node:path';
import { fitText } from '../../report/sales/fit-text.js';
import { counted } from '../../report/text.js';
import { assess } from '../../forecast/assessment.js';
import { fittedScenario } from '../../plan/fitted-scenario.js';
import { checkOutputs, writeOutput } from '../../files/output.js';
import { fileNames } from '../shop-file-names.js';
import type { ShopFlags } from '../shop-flags.js';
import { inputsOf, loadShop, stagedProgress } from '../shop-input.js';
import { note, print, printJson, warn } from '../terminal.js';
import { scenarioYaml } from '../../report/scenario-yaml.js';
import { RESULT_VERSION } from '../../sim/results.js';

export interface FitFlags extends ShopFlags {
  readonly out?: string;
  readonly horizon?: number;
}

const HORIZONS = { day: 28, week: 13, month: 12 };
const FALLBACK = { holding: 1, shortage: 9 };

export async function runFit(path: string, flags: FitFlags): Promise<void> {
  const shop = await loadShop(path, flags, []);
  const { history } = shop;
  const { out, horizon = HORIZONS[history.frequency] } = flags;
  const names =
    out === undefined
      ? []
      : fileNames(
          history.items.map(({ item }) => item),
          '.yaml',
        );
  const files = names.map((name) => join(out!, name));
  checkOutputs(files, inputsOf(path, flags));
  const costless =
    (flags.holding ?? flags.shortage ?? flags.serviceLevel ?? flags.items) === undefined;
  if (out !== undefined && costless) {
    warn(
      `no costs are given, so the scenarios have holding ${FALLBACK.holding} and shortage ${FALLBACK.shortage}.`,
    );
  }
  const plans = out === undefined ? [] : shop.plans(costless ? FALLBACK : {});

  const { assessment, fit } = assess(history, horizon, stagedProgress());
  plans.forEach((plan, item) =>
    writeOutput(files[item], scenarioYaml(fittedScenario(fit, item, plan, horizon))),
  );
  const items = assessment.items.map((item, index) => ({ ...item, file: files[index] }));
  if (flags.json) printJson({ version: RESULT_VERSION, ...assessment, items });
  else print(fitText(assessment));
  if (out !== undefined)
    note(`Wrote ${counted(files.length, 'scenario')} to ${out}, such as ${files[0]}.`);
}
