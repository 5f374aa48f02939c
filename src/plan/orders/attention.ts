import { plural } from '../../files/messages.js';
import { groupBy } from '../../model/arithmetic.js';
import type { Attention, ItemOrder, OpenLine, Recommendation } from '../results.js';
import { about } from './cautions.js';

type Finding = Pick<Attention, 'kind' | 'units' | 'date' | 'text'> & Partial<Attention>;

/** Its stock runs out before the delivery, or in the stretch because its order was held back. */
function runningOut(
  item: ItemOrder,
  orderDate: string,
  open: readonly OpenLine[] = [],
): Finding | undefined {
  const { runsOut, orderBy, due, arrival, lostBeforeArrival, margin, order } = item;
  const isHeldBack = item.minimumChange < 0 || order < item.suggested;
  const later = isHeldBack && item.sellOutChance > 0.5 ? item.expectedLost : 0;
  const units = lostBeforeArrival + later;
  if (!(units > 0) || runsOut === null || orderBy === null) return undefined;
  const when = `Runs out ${runsOut > orderDate ? `on ${runsOut}` : 'now'}`;
  const awaited = open.find((line) => line.counted && line.due! > runsOut && line.due! < arrival);
  const delivery = awaited
    ? `${awaited.number ? `order ${awaited.number}` : 'what is on order'} is due on ${awaited.due}`
    : `${due ? 'an' : 'the next'} order can arrive on ${arrival}`;
  const why = lostBeforeArrival > 0 ? `before ${delivery}` : 'and its order is held back';
  const advice =
    orderBy < orderDate
      ? `The last safe day to order was ${orderBy}.`
      : `The last safe day to order is ${orderBy}.`;
  return {
    ...{ kind: 'runs-out', units, orderBy },
    date: runsOut,
    ...(margin !== null && { money: units * margin, measure: 'lost margin' }),
    text: `${when}, ${why}. About ${plural(Math.max(1, Math.round(units)), 'sale')} would be lost. ${advice}`,
  };
}

function overstocked({ excess, dead, stock, onOrder }: ItemOrder): Finding | undefined {
  if (dead) {
    const text = `${about(stock)} in stock, and none is expected to sell.`;
    return { kind: 'dead', units: stock, date: null, text };
  }
  if (excess === 0) return undefined;
  const held = `${about(stock + onOrder)} in stock${onOrder > 0 ? ' and on order' : ''}`;
  const text = `${about(excess)} of the ${held} will not sell within six months.`;
  return { kind: 'excess', units: excess, date: null, text };
}

function overdue({ number, open, due, overdue: days, counted, value }: OpenLine): Finding {
  const order = number ? `of order ${number}` : 'on order';
  const taken = counted
    ? 'It is planned as late as this supplier has been before.'
    : 'That is later than this supplier has ever been, so the orders do not count on it. Receive it, give it a new date or cancel it.';
  return {
    ...{ kind: 'overdue', units: open, date: due! },
    ...(value !== null && { money: value, measure: 'value' }),
    text: `${about(open)} ${order} were due on ${due}, ${plural(days, 'day')} ago. ${taken}`,
  };
}

/** The most money first, and then the most units of what has no price. */
export function attentionOf({
  items,
  openOrders,
  orderDate,
}: Pick<Recommendation, 'items' | 'openOrders' | 'orderDate'>): Attention[] {
  const byName = new Map(items.map((own) => [own.item, own]));
  const linesOf = groupBy(openOrders, ({ item }) => item);
  const entry = (name: string, finding: Finding | undefined): Attention[] => {
    if (!finding) return [];
    const { description = null, supplier = null, listPrice = 0 } = byName.get(name) ?? {};
    const worth =
      listPrice > 0
        ? { money: finding.units * listPrice, measure: 'value' as const }
        : { money: null, measure: null };
    return [{ item: name, description, supplier, orderBy: null, ...worth, ...finding }];
  };
  return [
    ...items.flatMap((own) => entry(own.item, runningOut(own, orderDate, linesOf.get(own.item)))),
    ...openOrders.flatMap((line) => (line.overdue > 0 ? entry(line.item, overdue(line)) : [])),
    ...items.flatMap((own) => entry(own.item, overstocked(own))),
  ].sort((first, second) => (second.money ?? 0) - (first.money ?? 0) || second.units - first.units);
}
