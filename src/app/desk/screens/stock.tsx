import type { JSX } from 'preact';
import { useMemo } from 'preact/hooks';
import { sum } from '../../../model/arithmetic.js';
import type { Attention } from '../../../plan/results.js';
import { money } from '../../../report/sales/numbers.js';
import { counted } from '../../../report/text.js';
import { Paper } from '../../parts/paper.js';
import { Figures, Heading } from '../../parts/screen.js';
import { Table } from '../../parts/table.js';
import { contentsOf } from '../shop/shop-file.js';
import type { PlannedShop } from '../shop/week.js';
import { about, hasPrices, itemColumn, searchText, SUPPLIER, worth } from './columns.js';
import { OnRequest } from './on-request.js';

export function Stock({ shop }: { shop: PlannedShop }): JSX.Element {
  const { week } = shop;
  const rows = useMemo(
    () => week.attention.filter(({ kind }) => kind === 'excess' || kind === 'dead'),
    [week],
  );
  const isPriced = hasPrices(week);
  const figure = (
    label: string,
    kind: string,
  ): { label: string; value: string; note: string | false } => {
    const own = rows.filter((row) => row.kind === kind);
    const items = counted(own.length, 'item');
    return {
      label,
      value: isPriced ? money(sum(own.map((row) => row.money ?? 0))) : items,
      note: isPriced && items,
    };
  };
  const held = isPriced
    ? money(sum(week.items.map(({ stock, listPrice }) => stock * listPrice)))
    : about(sum(week.items.map(({ stock }) => stock)));
  return (
    <>
      <Heading
        title="Stock"
        lead="Stock is in excess if it will spoil, or take over six months to sell. It is dead if it has stopped selling."
      />
      <Figures
        of={[
          { label: 'On the shelves', value: held, note: isPriced ? 'At cost' : 'Units' },
          figure('Excess', 'excess'),
          figure('Dead', 'dead'),
        ]}
      />
      <Table<Attention>
        label="Excess stock"
        empty="No item has more stock than it needs."
        rows={rows}
        keyOf={({ item }) => item}
        textOf={searchText}
        columns={[
          itemColumn(),
          SUPPLIER,
          {
            title: 'Why',
            kind: 'long',
            minor: true,
            cell: ({ text }) => <span title={text}>{text}</span>,
          },
          {
            title: 'Units too many',
            sortBy: ({ units }) => units,
            cell: ({ units }) => about(units),
          },
          isPriced && {
            title: 'Value',
            sortBy: (own) => own.money ?? 0,
            cell: (own) => worth(own.money),
          },
        ]}
      />
      <OnRequest
        title="How these orders would have done"
        note="A backtest replays the last quarter of your sales. Each order uses only what was known on its day."
        button="Run a backtest"
        work={(engine, report) => engine.call('backtest', contentsOf(shop.folder), report)}
        show={(source) => <Paper source={source} />}
      />
    </>
  );
}
