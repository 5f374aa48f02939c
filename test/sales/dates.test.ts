import { describe, expect, it } from 'vitest';
import {
  daily,
  expected,
  itemsIn,
  messageOf,
  monthly,
  MONTH_NAMES,
  read,
  table,
  weekly,
  type Entry,
} from './shop.js';

const name = (e: Entry) => MONTH_NAMES[+e.month - 1];
const withDates = (date: (entry: Entry) => string, entries = daily) =>
  table('date;item;sales', (e) => `${date(e)};${e.item};${e.sold}`, entries);
const series = (...dates: string[]) =>
  ['date,sales', ...dates.map((date) => `${date},1`)].join('\n');

describe('spellings', () => {
  const spell = (pattern: string) => (e: Entry) => {
    const parts = {
      YYYY: e.year,
      YY: e.year.slice(2),
      MMM: name(e),
      MM: e.month,
      DD: e.day,
      '%m': +e.month,
      '%d': +e.day,
    };
    return pattern.replace(
      /YYYY|YY|MMM|MM|DD|%m|%d/g,
      (part) => `${parts[part as keyof typeof parts]}`,
    );
  };
  it.each([
    'YYYY/MM/DD',
    'YYYY.MM.DD',
    'YYYY-%m-%d',
    'YYYYMMDD',
    'DD.MM.YYYY',
    '%d.%m.YY',
    'DD. MM. YYYY',
    'DD/MM/YYYY',
    'DD/MM/YY',
    'DD-MM-YY',
    '%m/%d/YYYY',
    '%m/%d/YY',
    'MM-DD-YYYY',
    'YY-MM-DD',
    'DD-MMM-YY',
    'DDMMMYYYY',
    '%d MMM YYYY',
    '%d. MMM. YYYY',
    'MMM %d, YYYY',
    'MMM %dth YYYY',
    'YYYY-MMM-DD',
    'Monday, MMM %d, YYYY',
    'Mo, DD.MM.YYYY',
    'Mo. DD.MM.YY',
    'DD/MM/YYYY (Mon)',
    'YYYY-MM-DDT23:30:00Z',
    'YYYY-MM-DDT00:30:00+14:00',
    'YYYY-MM-DDT23:59:59.999-0800',
    'YYYY-MM-DD 23:00:00 UTC',
    'YYYY-MM-DD 00:00:00+01',
    'YYYY-MM-DD 00:00:00.0000000',
    'YYYY-MM-DDT08:00:00+01:00[Europe/Berlin]',
    '%m/%d/YYYY 11:05:00 PM',
    '%m/%d/YY, 1:05 am',
    'DD.MM.YYYY 18:00 Uhr',
    'DD.MM.YYYY - 18:00',
    'MMM %d, YYYY at 3:15 PM PST',
    'Mon, DD MMM YYYY 23:00:00 -0500',
    'Mon MMM DD YYYY 00:00:00 GMT+0100 (Central European Standard Time)',
    'Mon MMM DD 23:00:00 CET YYYY',
    'DDMMMYYYY:10:15:00',
    'YYYYMMDD 10:15',
    'YYYYMMDDT101500Z',
    '10:15 DD/MM/YYYY',
    'YYYY-MM-DD 10.15.00',
  ])('%s', async (pattern) => {
    expect(await itemsIn(withDates(spell(pattern)))).toEqual(expected());
  });

  it.each([
    ['YYMMDD', 'YYMMDD'],
    ['DDMMYY', 'DDMMYY'],
    ['DD/MM/YY', '%d/%m/%y'],
    ['DD.MM.YYYY', 'TT.MM.JJJJ'],
    ['%m/%d/YYYY 10:15', 'M/D/YYYY HH:mm'],
  ])('%s with --date-format %s', async (pattern, dateFormat) => {
    expect(await itemsIn(withDates(spell(pattern)), { dateFormat })).toEqual(expected());
  });

  it('reads a column in which a spreadsheet changed some dates', async () => {
    const date = (e: Entry) =>
      [e.date, `${e.day}.${e.month}.${e.year}`, `${45355 + e.period}`][e.period % 3];
    expect(await itemsIn(withDates(date))).toEqual(expected());
  });

  it('joins year, month and day, or year and week', async () => {
    const days = table(
      'Year,Month,Day,Item,Sales',
      (e) => `${e.year},${+e.month},${+e.day},${e.item},${e.sold}`,
    );
    expect(await itemsIn(days)).toEqual(expected());
    const week = (e: Entry) => (e.period < 13 ? [2023, 40 + e.period] : [2024, e.period - 12]);
    const weeks = table('Jahr,KW,Artikel,Menge', (e) => `${week(e)},${e.item},${e.sold}`, weekly);
    expect(await itemsIn(weeks)).toEqual(expected({ entries: weekly }));
  });
});

describe('the order of day and month', () => {
  it('is settled by one date at the end of the column', async () => {
    const dates = Array.from({ length: 13 }, (_, day) => `01/${day + 1}/2024`);
    expect((await read(series(...dates))).history.dates.at(-1)).toBe('2024-01-13');
  });

  it('is asked for when both readings fit', async () => {
    const text = series('01/02/2024', '01/03/2024', '01/04/2024');
    expect(await messageOf(read(text))).toMatch(/line 2: .*--date-format/);
    expect((await read(text, { dateFormat: 'DD/MM/YYYY' })).history.frequency).toBe('month');
    expect((await read(text, { dateFormat: 'MM/DD/YYYY' })).history.frequency).toBe('day');
  });

  it('is refused when the column has both', async () => {
    expect(await messageOf(read(series('13/03/2024', '03/14/2024', '15/03/2024')))).toMatch(
      /line 3: .*opposite orders/,
    );
  });

  it.each(['31.02.2024', '2024-02-30', '32/01/2024'])('does not roll %s over', async (date) => {
    const text = series('27.02.2024', '28.02.2024', date, '01.03.2024');
    expect(await messageOf(read(text))).toContain(`line 4: "${date}" is not a date`);
  });
});

describe('the calendar', () => {
  it('dates a month by its first day', async () => {
    const end = (e: Entry) => new Date(Date.UTC(+e.year, +e.month, 0)).toISOString().slice(0, 10);
    expect(await itemsIn(withDates(end, monthly))).toEqual(expected({ entries: monthly }));
  });

  it('stays weekly when weeks are missing', async () => {
    const { history } = await read(series('2024-01-07', '2024-01-14', '2024-02-04', '2024-02-11'));
    expect([history.frequency, history.dates.length]).toEqual(['week', 6]);
  });

  it.each(['2204', '1024', '2042', '2014', '2025', '0224'])(
    'refuses the mistyped year %s at its line',
    async (year) => {
      const text = withDates((e) => (e.row === 40 ? e.date.replace('2024', year) : e.date));
      expect(await messageOf(read(text))).toContain('line 42:');
    },
  );

  it('refuses quarters', async () => {
    const text = series('2023-01-01', '2023-04-01', '2023-07-01', '2023-10-01', '2024-01-01');
    expect(await messageOf(read(text))).toContain('day, week or month');
  });
});

describe('--period', () => {
  const text = table(
    'date,item,sales,stock',
    (e) => `${e.date},${e.item},${e.sold},${e.stock}`,
    daily.slice(0, 3 * 31),
  );

  it('sums days to weeks and leaves out the unfinished last week, saying so', async () => {
    const { history, ...reading } = await read(text, { period: 'week' });
    const own = daily.filter(({ rank }) => rank === 0);
    const sums = [0, 7, 14, 21].map((from) =>
      own.slice(from, from + 7).reduce((sum, e) => sum + e.sold, 0),
    );
    expect(history.dates).toEqual(['2024-03-04', '2024-03-11', '2024-03-18', '2024-03-25']);
    expect([...history.items[0].sales]).toEqual(sums);
    expect(reading.warnings.join()).toContain('from 2024-04-01, is unfinished');
  });

  it('keeps a last week that ends on Saturday in a shop that closes on Sundays', async () => {
    const open = daily.filter(({ period }) => period % 7 < 6);
    expect(
      (
        await read(
          withDates((e) => e.date, open),
          { period: 'week' },
        )
      ).history.dates,
    ).toHaveLength(5);
  });

  it('does not split months', async () => {
    expect(
      await messageOf(
        read(
          withDates((e) => e.date, monthly),
          { period: 'week' },
        ),
      ),
    ).toContain('--period');
  });
});
