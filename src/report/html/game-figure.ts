import * as Plot from '@observablehq/plot';
import type { LedgerEntry } from '../../env/records.js';
import { bottomAxis, leftAxis } from './axes.js';
import { agentStyle, GREYS, INK } from './colours.js';
import { figure } from './figure.js';
import { tick } from './numbers.js';
import type { Markup } from './page.js';

const LOST = '#ffa90e';

/** An episode that was played by hand: its sales, the demand they hid, and a rival's shelf. */
export function gameFigure(
  ledger: readonly LedgerEntry[],
  rival: { readonly label: string; readonly ledger: readonly LedgerEntry[] },
): Markup {
  const { colour } = agentStyle(rival.label);
  const bar = {
    x1: ({ period }: LedgerEntry) => period - 0.38,
    x2: ({ period }: LedgerEntry) => period + 0.38,
  };
  const shelf = { x: 'period', y: 'level', curve: 'step', strokeWidth: 2 } as const;
  return figure({
    title: 'Your sales and the demand that was hidden',
    caption: 'A shelf is the stock when demand came. Whatever lay above yours went unmet.',
    legend: [
      { label: 'Your sales', colour: GREYS[0] },
      { label: 'Hidden demand', colour: LOST },
      { label: 'Your shelf', colour: INK, symbol: 'line' },
      { label: `The shelf of ${rival.label}`, colour, symbol: 'line' },
    ],
    plot: () => ({
      height: 280,
      x: bottomAxis('Period', tick),
      y: { ...leftAxis('Units', tick), nice: true },
      marks: [
        Plot.rect(ledger, { ...bar, y1: 0, y2: 'sales', fill: GREYS[0] }),
        Plot.rect(ledger, { ...bar, y1: 'sales', y2: 'demand', fill: LOST }),
        Plot.line(rival.ledger, { ...shelf, stroke: colour }),
        Plot.line(ledger, { ...shelf, stroke: INK }),
      ],
    }),
    table: {
      header: ['Period', 'Demand', 'Your sales', 'Your shelf', `The shelf of ${rival.label}`],
      rows: ledger.map(({ period, demand, sales, level }, at) =>
        [period, demand, sales, level, rival.ledger[at].level].map(tick),
      ),
      textColumns: [],
    },
  });
}
