import type { JSX } from 'preact';
import { useEffect, useState } from 'preact/hooks';
import { orderListCsv, readOrderList } from '../../../library/planning/order-list-file.js';
import type { OrderLine } from '../../../model/purchasing.js';
import { recordOrders } from '../../../plan/purchasing/order-list.js';
import {
  purchaseOrdersOf,
  recordedOrdersOf,
  type PurchaseLine,
  type PurchaseOrder,
} from '../../../plan/purchasing/purchase-orders.js';
import type { Recommendation } from '../../../plan/results.js';
import type { DocumentFormat } from '../../../report/purchasing/documents.js';
import { money, units } from '../../../report/sales/numbers.js';
import { counted } from '../../../report/text.js';
import { download } from '../../parts/download.js';
import { useJob } from '../../parts/job.js';
import { Notice, Problem } from '../../parts/notices.js';
import { Paper } from '../../parts/paper.js';
import { Table } from '../../parts/table.js';
import { fileOf, type Folder } from '../../store/database.js';
import { ORDER_LIST } from '../../store/names.js';
import type { Setting } from '../shop/shop-file.js';
import { helper, withDraft, type PlannedShop } from '../shop/week.js';
import { day } from '../words.js';
import { itemColumn, worth } from './columns.js';

const FORMATS: Record<DocumentFormat, string> = { xlsx: 'Workbook', csv: 'CSV', html: 'Web page' };

const LISTS = new WeakMap<Uint8Array, OrderLine[]>();

export function recordedIn(folder: Folder): OrderLine[] {
  const bytes = folder.get(ORDER_LIST)?.bytes;
  if (bytes && !LISTS.has(bytes)) LISTS.set(bytes, readOrderList(bytes));
  return bytes ? LISTS.get(bytes)! : [];
}

/** The supplier's orders of this date that are sent. */
export function recordedFor(
  { week, folder }: PlannedShop,
  supplier: string | null,
): PurchaseOrder[] {
  const lines = recordedIn(folder).filter((line) => (line.supplier ?? null) === supplier);
  return lines.length > 0 ? recordedOrdersOf(week, lines) : [];
}

/** Whether its order was recorded since the plan was made, which therefore still suggests it. */
export function isJustSent(shop: PlannedShop, supplier: string | null): boolean {
  const isPlanned = (number: string): boolean =>
    shop.plan.recorded.some((line) => line.number === number);
  return !shop.isCurrent && recordedFor(shop, supplier).some(({ number }) => !isPlanned(number));
}

export function withOrderList(folder: Folder, lines: readonly OrderLine[]): Folder {
  return new Map(folder).set(ORDER_LIST, fileOf(orderListCsv(lines)));
}

/** While it exists, it is all that the browser prints. */
function Sheet({ source, onPrinted }: { source: string; onPrinted: () => void }): JSX.Element {
  useEffect(() => {
    addEventListener('afterprint', onPrinted, { once: true });
    print();
    return () => removeEventListener('afterprint', onPrinted);
  }, []);
  return <Paper source={source} kind="sheet" />;
}

/** Prints or downloads a purchase order. */
export function Documents({ order }: { order?: PurchaseOrder }): JSX.Element {
  const job = useJob<void>(() => undefined);
  const [sheet, setSheet] = useState<{ source: string; time: number }>();
  const make = (format: DocumentFormat, use: (name: string, bytes: Uint8Array) => void): void =>
    job.run('Writing', async () => {
      const { name, bytes } = await helper.call('document', { order: order!, format });
      use(name, bytes);
    });
  const show = (_: string, bytes: Uint8Array): void =>
    setSheet({ source: new TextDecoder().decode(bytes), time: Date.now() });
  return (
    <>
      <button disabled={!order} onClick={() => make('html', show)}>
        Print
      </button>
      {Object.entries(FORMATS).map(([format, label]) => (
        <button
          disabled={!order}
          title={`Download the purchase order: ${label}`}
          onClick={() => make(format as DocumentFormat, download)}
        >
          <span aria-hidden="true">↓ </span>
          {label}
        </button>
      ))}
      {job.failure && <Problem text={job.failure} />}
      {sheet && (
        <Sheet key={sheet.time} source={sheet.source} onPrinted={() => setSheet(undefined)} />
      )}
    </>
  );
}

export function Sending({
  shop,
  supplier,
  week,
}: {
  shop: PlannedShop;
  supplier: string | null;
  week: Recommendation;
}): JSX.Element {
  const { plan, isCurrent } = shop;
  const order = isCurrent
    ? purchaseOrdersOf(week, plan.recorded).find((own) => own.supplier === supplier)
    : undefined;
  const record = (): void => {
    const spent = week.items.flatMap((own): Setting[] =>
      own.supplier === supplier ? [[['quantities', own.item], null]] : [],
    );
    const early = shop.draft.orderNow?.filter((name) => name !== supplier) ?? [];
    spent.push([['orderNow'], early.length > 0 ? early : null]);
    void shop.kept.change(`recorded ${order!.number}`, (folder) =>
      withDraft(withOrderList(folder, recordOrders(recordedIn(folder), [order!])), week, spent),
    );
  };
  return (
    <>
      <Documents order={order} />
      <button class="main" disabled={!order} title="It then counts as on its way" onClick={record}>
        Record as sent
      </button>
    </>
  );
}

export function RecordedOrders({
  shop,
  supplier,
}: {
  shop: PlannedShop;
  supplier: string | null;
}): JSX.Element {
  return (
    <>
      {recordedFor(shop, supplier).map((order) => (
        <div key={order.number}>
          <Notice
            text={`${order.number} is recorded: ${counted(order.lines.length, 'line')}${order.total > 0 ? `, ${money(order.total)}` : ''}. It now counts as on its way.`}
          >
            <Documents order={order} />
          </Notice>
          <Table<PurchaseLine>
            label="Recorded lines"
            rows={order.lines}
            keyOf={({ item, due }) => item + due}
            columns={[
              itemColumn(),
              { title: 'Due', kind: 'date', minor: true, cell: ({ due }) => day(due) },
              { title: 'Ordered', cell: ({ quantity }) => units(quantity) },
              order.total > 0 && { title: 'Value', cell: ({ value }) => worth(value) },
            ]}
          />
        </div>
      ))}
    </>
  );
}
