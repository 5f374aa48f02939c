import type { ItemOrder } from '../../plan/results.js';
import { percent } from '../text.js';
import { money, units } from './numbers.js';

function about(value: number): string {
  return units(value < 10 ? Number(value.toFixed(1)) : Math.round(value));
}

function changes(item: ItemOrder): (string | false)[] {
  const { order, suggested, breakChange, minimumChange, price, packSize } = item;
  if (order !== suggested) return [`It was changed from ${units(suggested)}.`];
  return [
    order > 0 && packSize > 1 && `It comes in packs of ${units(packSize)}.`,
    breakChange > 0 && `${units(breakChange)} of these reach the lower price of ${money(price)}.`,
    minimumChange > 0 && `${units(minimumChange)} of these make up the supplier's minimum.`,
    minimumChange < 0 && `${units(-minimumChange)} wait until the supplier's minimum is reached.`,
  ];
}

/** Why an item has this order, in a buyer's words. */
export function explainOrder(item: ItemOrder): string {
  const { order, due, arrival, lastsUntil, expectedDemand, booked, stockOnArrival } = item;
  if (item.replacedBy) return `It is not ordered, because ${item.replacedBy} replaces it.`;
  if (item.discontinued) return 'It is discontinued, and is never ordered.';
  const demand = `about ${about(expectedDemand)} should sell${booked > 0 ? `, and ${units(booked)} are booked` : ''}`;
  const risk = `a ${percent(item.sellOutChance, 0)} chance of selling out`;
  if (!due) {
    return `It is not due until ${item.nextOrderDate}. Before that order arrives on ${arrival}, ${demand}, with ${risk}.`;
  }
  const left = about(stockOnArrival);
  const found = `${left === '0' ? 'none' : `about ${left}`} should be on the shelf at the start`;
  const result = order > 0 ? `an order of ${units(order)} leaves` : 'ordering nothing leaves';
  const sentence = `From ${arrival} to ${lastsUntil}, ${demand}, and ${found}, so ${result} ${risk}.`;
  return [sentence, ...changes(item)].filter(Boolean).join(' ');
}
