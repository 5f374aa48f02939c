// Writes the made-up shops in examples/. The bakery is closed on Sundays and bakes by habit. The
// grocer buys from three suppliers, runs promotions, and has had no oat milk for two weeks.
import { writeFileSync } from 'node:fs';
import seedrandom from 'seedrandom';

const random = seedrandom.alea('bakery');
const FIRST_DAY = Date.UTC(2025, 0, 6);
const DAYS = 44 * 7 + 4;
/** From Monday to Saturday. */
const WEEKDAYS = [0.85, 0.8, 0.85, 0.95, 1.15, 1.55];

// Name, mean demand, stock at the end, then the columns of the items file.
const ITEMS = [
  ['Baguette', 46, 0, 0.6, 0, 2.4, 0, 1, 1, 0],
  ['Croissant', 62, 0, 0.45, 0, 1.9, 0, 1, 6, 0],
  ['Pretzel', 35, 0, 0.25, 0, 1.3, 0, 1, 1, 0],
  ['Sourdough loaf', 19, 3, 1.4, 0.2, 5.5, 0, 2, 1, 0],
  ['Rye loaf', 8, 2, 1.2, 0.15, 4.8, 0, 3, 1, 4],
  ['Cinnamon bun', 24, 0, 0.7, 0, 2.9, 0, 1, 4, 0],
  ['Apple tart', 4, 1, 3.5, 0.4, 12, 0, 2, 1, 0],
  ['Strawberry jam', 1.2, 2, 2.2, 0.02, 5.9, 3, '', 12, 0],
  ['Gift hamper', 0.012, 0, 18, 0.05, 39, 1, '', 1, 0],
];

const normal = () => Math.sqrt(-2 * Math.log(1 - random())) * Math.cos(2 * Math.PI * random());

function poisson(mean) {
  let count = 0;
  for (let time = -Math.log(1 - random()); time < mean; time -= Math.log(1 - random())) count++;
  return count;
}

const dateOn = (day) => new Date(FIRST_DAY + day * 86_400_000).toISOString().slice(0, 10);

const sales = [['date', 'item', 'sales', 'stock']];
const levels = ITEMS.map(([, mean]) => mean);
const habits = [...levels];
for (let day = 0; day < DAYS; day++) {
  const weekday = WEEKDAYS[day % 7];
  if (!weekday) continue;
  const weather = Math.exp(0.08 * normal());
  ITEMS.forEach(([name], item) => {
    levels[item] *= Math.exp(0.012 * normal());
    const demand = poisson(levels[item] * weekday * weather * Math.exp(0.1 * normal()));
    const usual = habits[item] * weekday ** 0.8;
    const stock = Math.ceil(1.1 * usual + Math.sqrt(usual));
    const sold = Math.min(demand, stock);
    habits[item] += 0.05 * (sold / weekday - habits[item]);
    sales.push([dateOn(day), name, sold, stock]);
  });
}

const write = (name, rows) =>
  writeFileSync(new URL(`../examples/${name}`, import.meta.url), `${rows.join('\n')}\n`);
write('bakery.csv', [['A made-up bakery'], ...sales]);
write('bakery-stock.csv', [['item', 'stock'], ...ITEMS.map((item) => [item[0], item[2]])]);
write('bakery-items.csv', [
  'item,order cost,holding,shortage,lead time,shelf life,pack size,minimum order',
  ...ITEMS.map((item) => [item[0], ...item.slice(3)]),
]);

/** The grocer's sales end on a Monday. */
const GROCER_DAYS = 26 * 7 + 1;
// Name, mean demand, stock at the end, then the columns of the items file.
const GROCERIES = [
  ['Whole milk', 24, 41, 'Dairy', 0.7, 0.01, 1.3, 8, 12],
  ['Oat milk', 9, 0, 'Dairy', 1.1, 0.01, 2.1, '', 6],
  ['Cheese (kg)', 2.4, 4.3, 'Dairy', 9, 0.05, 17, 21, 0.5],
  ['Coffee', 5, 31, 'Wholesaler', 4.2, 0.02, 7.5, '', 6],
  ['Pasta', 8, 52, 'Wholesaler', 0.6, 0.003, 1.4, '', 20],
  ['Olive oil', 1.5, 14, 'Wholesaler', 5.5, 0.02, 9.9, '', 6],
  ['Eggs', 12, 55, 'Farm', 1.9, 0.02, 3.4, 18, 10],
];

const groceries = [['date', 'item', 'sales', 'sold out', 'promotion']];
for (let day = 0; day < GROCER_DAYS; day++) {
  const weekday = WEEKDAYS[day % 7];
  if (!weekday) continue;
  for (const [name, mean] of GROCERIES) {
    const promotion = name === 'Coffee' && Math.floor(day / 7) % 5 === 2;
    const expected = mean * weekday * (promotion ? 2.5 : 1) * Math.exp(0.1 * normal());
    const demand = name.endsWith('(kg)') ? poisson(20 * expected) / 20 : poisson(expected);
    const missing = name === 'Oat milk' && day >= GROCER_DAYS - 14;
    const stock = missing ? 0 : Math.ceil(mean * (promotion ? 3.5 : 1.9));
    const soldOut = !missing && demand >= stock;
    groceries.push([dateOn(day), name, Math.min(demand, stock), +soldOut, +promotion]);
  }
}

write('grocer.csv', [['A made-up grocer'], ...groceries]);
write('grocer-stock.csv', [['item', 'stock'], ...GROCERIES.map((item) => [item[0], item[2]])]);
write('grocer-items.csv', [
  'item,supplier,order cost,holding,shortage,shelf life,pack size',
  ...GROCERIES.map((item) => [item[0], ...item.slice(3)]),
]);
write('grocer-suppliers.csv', [
  'supplier,lead time,order days,delivery days,minimum value',
  'Dairy,1,tue fri,,',
  'Wholesaler,2,tue,thu,450',
  'Farm,1,thu,,',
]);
write('grocer-calendar.csv', [
  'date,item,closed,promotion',
  ...[6, 7, 8, 9, 10, 11].map((ahead) => `${dateOn(GROCER_DAYS + ahead)},Coffee,,1`),
  `${dateOn(GROCER_DAYS + 13)},,yes,`,
]);
