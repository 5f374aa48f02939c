import type { Command } from 'commander';
import { FORECASTER_FLAG, withExamples, withJson } from '../flags.js';
import type { ForecastFlags } from '../run/forecast.js';
import { shopCommand } from '../shop-flags.js';

export function forecastCommand(program: Command): void {
  const command = shopCommand(program, 'forecast', "forecast each item's demand")
    .option('--horizon <periods>', 'to forecast (default: 28 days, 13 weeks or 12 months)')
    .option('--quantiles <shares>', 'with commas between them (default: 0.1,0.5,0.9)')
    .option(...FORECASTER_FLAG)
    .option('--csv <file>', "write each item's mean and quantiles, by period")
    .option('--report <file>', 'draw them beside the last two years, as an HTML page')
    .action(async (paths: string[], flags: ForecastFlags) =>
      (await import('../run/forecast.js')).runForecast(paths, flags),
    );
  withExamples(
    withJson(command),
    'forecast examples/grocer.csv',
    'forecast examples/grocer.csv --horizon 56 --csv forecast.csv --report forecast.html',
  );
}
