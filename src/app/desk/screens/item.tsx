import type { JSX } from 'preact';
import { useEffect } from 'preact/hooks';
import type { ItemOrder } from '../../../plan/results.js';
import { explainOrder } from '../../../report/sales/explanation.js';
import { units } from '../../../report/sales/numbers.js';
import { useJob } from '../../parts/job.js';
import { Notice, Problem } from '../../parts/notices.js';
import { Paper } from '../../parts/paper.js';
import { Figures, Heading, Section } from '../../parts/screen.js';
import { linkTo } from '../../route.js';
import { DECISIONS } from '../shop/shop-file.js';
import { helper, type PlannedShop } from '../shop/week.js';
import { day, stretch, withDays, withoutFlags } from '../words.js';
import { Calendar } from './calendar.js';
import { about, chance, Missing, nameOf, supplierName } from './columns.js';
import { OpenLines } from './open-lines.js';
import { OVERRULES, Terms } from './terms.js';

const GROUPS = {
  Buying: [
    'supplier',
    'supplierCode',
    'orderCost',
    'sellingPrice',
    'packSize',
    'minimumOrder',
    'leadTime',
    'shelfLife',
  ],
  'What to aim for': ['serviceLevel', 'fillRate', 'shortage', 'holding'],
  'If it is new': ['replaces', 'expectedDemand'],
} as const;

function History({ shop, item }: { shop: PlannedShop; item: ItemOrder }): JSX.Element {
  const { traces, orderDate, frequency } = shop.plan.result!;
  const job = useJob<string>(() => undefined);
  const trace = traces!.items.find((own) => own.item === item.item);
  const task = { dates: traces!.dates, trace, item, week: { orderDate, frequency } };
  useEffect(() => job.run('Drawing', () => helper.call('itemFigure', task)), [traces]);
  if (job.failure) return <Problem text={job.failure} />;
  return <div class="history-figure">{job.value && <Paper source={job.value} />}</div>;
}

export function Item({ shop, name }: { shop: PlannedShop; name: string }): JSX.Element {
  const { week } = shop;
  const item = week.items.find((own) => own.item === name);
  if (!item) return <Missing what="item" back="items" />;
  const path = [...DECISIONS, 'items', name];
  const whose = nameOf(item);
  const { discontinued, due, cautionText, demandInterval, supplier } = item;
  const setStatus = (): unknown =>
    shop.set(`${discontinued ? 'brought back' : 'discontinued'} ${whose}`, [
      [...path, 'status'],
      discontinued ? 'active' : 'discontinued',
    ]);
  const check = (term: string, text: string): string | undefined => {
    if (term !== 'replaces' || (text !== name && week.items.some((own) => own.item === text)))
      return undefined;
    const words = text.toLowerCase();
    const near = week.items.find(
      (own) => own !== item && `${own.item} ${own.description}`.toLowerCase().includes(words),
    );
    return `No other item has this code.${near ? ` That of ${nameOf(near)} is ${near.item}.` : ''}`;
  };
  const open = week.openOrders.filter((line) => [name, ...item.replaces].includes(line.item));
  const inForce = {
    ...item.terms,
    supplier,
    supplierCode: item.supplierCode,
    replaces: item.replaces.join(', '),
  };
  return (
    <>
      <Heading
        title={whose}
        lead={
          <>
            {whose !== name && `${name} · `}
            <a href={linkTo('order', supplier ?? '')}>{supplierName(week, supplier)}</a>
          </>
        }
      >
        {!item.replacedBy && (
          <button onClick={setStatus}>{discontinued ? 'Order it again' : 'Discontinue'}</button>
        )}
      </Heading>
      <p class="why">{withDays(explainOrder(item))}</p>
      {cautionText && !discontinued && (
        <Notice text={withDays(withoutFlags(cautionText))} needsALook />
      )}
      <Figures
        of={[
          {
            label: 'In stock',
            value: units(item.stock),
            note: item.onOrder > 0 && `And ${units(item.onOrder)} on order`,
          },
          !discontinued && {
            label: 'Should sell',
            value: about(item.expectedDemand),
            note: `Likely ${demandInterval.map(about).join(' to ')}, ${stretch(item)}`,
          },
          !discontinued &&
            (due
              ? {
                  label: 'To order',
                  value: units(item.order),
                  note: `To arrive on ${day(item.arrival)}`,
                }
              : { label: 'Next order', value: day(item.nextOrderDate) }),
          !discontinued && {
            label: 'Risk of selling out',
            value: chance(item),
            note: due ? 'Once this order has come' : 'Until the next delivery',
          },
        ]}
      />
      <History shop={shop} item={item} />
      {open.length > 0 && (
        <Section title="On order">
          <OpenLines shop={shop} label="Its open orders" rows={open} />
        </Section>
      )}
      <Section title="Terms" note={OVERRULES}>
        {Object.entries(GROUPS).map(([title, names]) => (
          <>
            <h3>{title}</h3>
            <Terms {...{ shop, path, whose, inForce, check, names }} />
          </>
        ))}
      </Section>
      <Calendar shop={shop} item={name} />
    </>
  );
}
