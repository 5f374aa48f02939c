// What has changed in a file since its reading was saved.
import { fault, listed, quoted } from '../../files/messages.js';
import { InputError } from '../../model/errors.js';
import { isMeasure } from '../apply/grid.js';
import { UNUSED, usesOf } from '../apply/uses.js';
import { remarkOf } from '../table/remarks.js';
import { columnCalled } from '../table/names.js';
import type { Table } from '../table/table.js';
import type { Reading, Remark } from './reading.js';

function namesIn({
  columns = {},
  unused = [],
  keep,
  drop,
  kinds,
  units,
  shape,
}: Reading): string[] {
  const uses = Object.keys(columns).filter(
    (use) => shape !== 'dates as columns' || !isMeasure(use),
  );
  return [
    ...new Set([
      ...uses.flatMap((use) => columns[use]),
      ...unused,
      ...Object.keys({ ...keep, ...drop, ...kinds, ...units }),
    ]),
  ];
}

/** The user's choices among a saved reading's parts, where the table still has their columns. */
export function partsThatFit(saved: Reading, table?: Table): Reading {
  const exists = (name: string): boolean =>
    table !== undefined && columnCalled(table, name) !== undefined;
  const having = <Value>(
    entries: Record<string, Value> | undefined,
    names: (entry: [string, Value]) => string[],
  ): typeof entries =>
    entries &&
    Object.fromEntries(Object.entries(entries).filter((entry) => names(entry).every(exists)));
  const [keep, drop] = [saved.keep, saved.drop].map((rule) => having(rule, ([name]) => [name]));
  const { firstDate, allItems, keepSlips, stockIs, overlap, encoding } = saved;
  return {
    ...{ firstDate, allItems, keepSlips, stockIs, overlap, encoding, keep, drop },
    columns: having(saved.columns, ([, names]) => names),
    distinct: saved.distinct?.every(exists) ? saved.distinct : undefined,
    kinds: having(saved.kinds, ([name]) => [name]),
    units: having(saved.units, ([name]) => [name]),
  };
}

/** Says why a table no longer fits its saved reading. */
export function misfit(saved: Reading, table: Table, error: InputError): string {
  const names = namesIn(saved);
  const gone = names.filter((name) => !columnCalled(table, name));
  const known = new Set(names.map((name) => columnCalled(table, name)));
  const added = saved.shape?.endsWith('as columns')
    ? []
    : table.columns.filter((column) => !known.has(column)).map(({ name }) => name);
  const news = added.length > 0 ? `, and has ${listed(added)} now` : '';
  const cause = gone.length > 0 ? `It has lost ${listed(gone)}${news}.` : error.message;
  return fault(table.path, undefined, `it no longer fits the saved reading. ${cause}`).message;
}

/** Warnings of the columns and the values that a whole saved reading did not know. */
export function whatIsNew(saved: Reading, now: Reading, table: Table): Remark[] {
  if (!saved.unused) return [];
  const known = new Set(namesIn(saved));
  const uses = usesOf(table, now);
  const news = namesIn(now).flatMap((name) =>
    known.has(name)
      ? []
      : `the column ${quoted(name)} is new (${uses.get(columnCalled(table, name)!) ?? UNUSED})`,
  );
  for (const [name, before] of Object.entries(saved.kinds ?? {})) {
    const added = Object.keys(now.kinds?.[name] ?? {}).filter(
      (value) => !Object.hasOwn(before, value),
    );
    if (added.length > 0) news.push(`${quoted(name)} has new values, ${listed(added)}`);
  }
  if (saved.header !== undefined && now.header !== saved.header)
    news.push(`the header has moved to line ${now.header}`);
  if (news.length === 0) return [];
  const problem = `it has changed since its reading was saved: ${news.slice(0, 10).join('; ')}.`;
  return [remarkOf('warning', fault(table.path, undefined, problem).message)];
}
