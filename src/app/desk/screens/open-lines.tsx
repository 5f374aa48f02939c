import type { JSX } from 'preact';
import { useMemo, useState } from 'preact/hooks';
import { groupBy } from '../../../model/arithmetic.js';
import { changeOrders, lineKey, type OrderChange } from '../../../plan/purchasing/order-list.js';
import type { OpenLine } from '../../../plan/results.js';
import { units } from '../../../report/sales/numbers.js';
import { counted } from '../../../report/text.js';
import { Ask, Dialog, type Answers } from '../../parts/dialog.js';
import { Choice, numberIn } from '../../parts/fields.js';
import { Table } from '../../parts/table.js';
import type { PlannedShop } from '../shop/week.js';
import { day } from '../words.js';
import { hasPrices, itemColumn, nameOf, searchText, worth } from './columns.js';
import { recordedIn, withOrderList } from './sending.js';

/** Lines that have changed since the plan that they belong to. The next plan has new ones. */
const CHANGED = new WeakSet<OpenLine>();

function Update({
  shop,
  line,
  onClose,
}: {
  shop: PlannedShop;
  line: OpenLine;
  onClose: () => void;
}): JSX.Element {
  const { week } = shop;
  const whole = week.openOrders.filter(({ number }) => number && number === line.number);
  const [scope, setScope] = useState('line');
  const apply = (done: string, change: OrderChange, answers: Answers): void => {
    const lines = scope === 'line' ? [line] : whole;
    if (lines.some((own) => CHANGED.has(own))) {
      throw new Error('Your last change to this is still being worked in. Try again in a moment.');
    }
    const quantity = scope === 'line' ? numberIn(answers('units'), {}) : undefined;
    if (typeof quantity === 'string') throw new Error(quantity);
    const list = changeOrders(recordedIn(shop.folder), lines, change, quantity);
    for (const own of lines) CHANGED.add(own);
    const what = quantity === undefined ? line.number : `${units(quantity)} of ${nameOf(line)}`;
    void shop.kept
      .change(`${done} ${what}`, (folder) => withOrderList(folder, list))
      .then((isSaved) => isSaved || lines.forEach((own) => CHANGED.delete(own)));
  };
  const actions = {
    Receive: (answers: Answers) =>
      apply('received', { receive: true, date: answers('date') }, answers),
    'Re-date': (answers: Answers) => apply('re-dated', { due: answers('date') }, answers),
    'Cancel them': (answers: Answers) => apply('cancelled', { cancel: true }, answers),
  };
  return (
    <Dialog
      title={[nameOf(line), line.number].filter(Boolean).join(', ')}
      actions={actions}
      onClose={onClose}
    >
      {whole.length > 1 && (
        <div class="fields">
          <Choice
            label="Apply to"
            value={scope}
            onChange={setScope}
            options={[
              ['line', 'This line'],
              ['order', `The whole order, ${counted(whole.length, 'line')}`],
            ]}
          />
        </div>
      )}
      <div class="fields">
        {scope === 'line' && (
          <Ask
            name="units"
            label="Units"
            hint={`Of ${units(line.open)}. The rest stays as it is`}
            initial={line.open}
            required
          />
        )}
        <Ask
          name="date"
          type="date"
          label="Date"
          hint="When they came, or will come"
          initial={week.orderDate}
          required
        />
      </div>
    </Dialog>
  );
}

function dueCell({ due, overdue, counted: isCounted }: OpenLine): JSX.Element {
  const note = isCounted ? `${counted(overdue, 'day')} late` : 'Too late to count on';
  return (
    <>
      {day(due)}
      {overdue > 0 && <small class={isCounted ? 'doubtful' : 'bad'}>{note}</small>}
    </>
  );
}

/** Lines of open orders, each of which can be received, re-dated or cancelled. */
export function OpenLines(props: {
  shop: PlannedShop;
  label: string;
  rows: readonly OpenLine[];
  empty?: string;
}): JSX.Element {
  const { shop, label, rows, empty } = props;
  const [chosen, setChosen] = useState<OpenLine>();
  // A line keeps its row when others go, so that the focus never lands on another item's button.
  const alike = useMemo(() => groupBy(rows, lineKey), [rows]);
  const isPriced = hasPrices(shop.week);
  return (
    <>
      <Table<OpenLine>
        label={label}
        empty={empty}
        rows={rows}
        keyOf={(line) => `${lineKey(line)} ${alike.get(lineKey(line))!.indexOf(line)}`}
        textOf={(line) => `${searchText(line)} ${line.number ?? ''}`}
        columns={[
          itemColumn<OpenLine>(undefined, ({ open, number }) =>
            [`${units(open)} to come`, number].filter(Boolean).join(' · '),
          ),
          {
            title: 'Order',
            kind: 'long',
            minor: true,
            sortBy: ({ number }) => number ?? '',
            cell: ({ number, supplier }) => [
              <span>{supplier ?? '–'}</span>,
              <small>{number}</small>,
            ],
          },
          { title: 'Due', kind: 'date', sortBy: ({ due }) => due ?? '', cell: dueCell },
          {
            title: 'To come',
            minor: true,
            sortBy: ({ open }) => open,
            cell: ({ open, quantity }) => [
              units(open),
              open < quantity && <small>of {units(quantity)}</small>,
            ],
          },
          isPriced && {
            title: 'Value',
            minor: true,
            sortBy: ({ value }) => value ?? 0,
            cell: ({ value }) => worth(value),
          },
          {
            title: 'Update',
            kind: 'actions',
            cell: (line) => (
              <button
                aria-label={`Update ${nameOf(line)}`}
                aria-disabled={CHANGED.has(line)}
                onClick={() => CHANGED.has(line) || setChosen(line)}
              >
                Update
              </button>
            ),
          },
        ]}
      />
      {chosen && <Update shop={shop} line={chosen} onClose={() => setChosen(undefined)} />}
    </>
  );
}
