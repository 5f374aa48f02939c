import { listed } from '../../files/messages.js';
import { groupsOf } from '../apply/items.js';
import { usesOf } from '../apply/uses.js';
import type { Reading } from '../reading/reading.js';
import { determines, isFixedWithin, pairCodes } from '../table/pair-codes.js';
import { ask, doubt } from '../table/remarks.js';
import { findColumn, nameOf, used } from '../table/names.js';
import { HEADER, isEmpty, isNumeric, label, type Column, type Table } from '../table/table.js';
import { PARTY } from '../words/header-words.js';
import { hasItsOwnPrice, isMemo, namesItems } from './clues.js';
import { assign, extend, givenColumns, using } from './draft.js';
import { completed, divides, withVariants } from './further-keys.js';
import { tellsKindOfLine } from './line-kinds.js';
import { ranked, type Candidate } from './scores.js';
import { areUnrelated, recurrence } from './values.js';

/** From this score up, a column is known to name items. */
const NAMED = 4;

export interface KeyRequest {
  /** The columns that have no other use. */
  readonly candidates: readonly Column[];
  /** By row. Undefined where a row holds all of an item's dates. */
  readonly periods?: Int32Array;
  /** Each row is one sale, so a known item needs nothing more to tell its rows apart. */
  readonly perSale?: boolean;

  /** The key columns of the sales file, for a table that goes with it. */
  readonly preferred?: readonly string[];
}

/** The columns that name an item, in the file's order: its place, its code and what else divides it. */
export function chooseKeys(table: Table, reading: Reading, request: KeyRequest): Column[] {
  const shared = request.preferred?.map((name) => findColumn(table, name)) ?? [];
  const isShared = shared.length > 0 && shared.every((column) => column !== undefined);
  const keys =
    givenColumns(table, reading, 'item') ?? (isShared ? shared : checkedKeys(table, request));
  assign(table, reading, 'item', ...keys);
  const optional = keys.filter((key) => isOptional(table, key, keys));
  extend(
    reading,
    'mayBeEmpty',
    optional.map((key) => nameOf(table, key)),
  );
  return keys;
}

/** A key is a variant, and not the item, if some of the other keys' goods are always sold without it. */
function isOptional(table: Table, key: Column, keys: readonly Column[]): boolean {
  const others = keys.filter((other) => other !== key && !/place|group/.test(other.role));
  const blank = key.values.indexOf('');
  if (others.length === 0 || blank < 0 || /place|group/.test(key.role)) return false;
  if (key.role === 'variant') return true;
  const { codes, count } = groupsOf(table, others);
  return new Set(codes.filter((_, row) => key.codes[row] !== blank)).size < count;
}

/** Records the columns that say more of each item: its name beside a code, and its group. */
export function guessDetails(
  table: Table,
  reading: Reading,
  columns: readonly Column[],
  items: Int32Array,
): void {
  const uses = usesOf(table, reading);
  const free = columns.filter(
    (column) => !uses.has(column) && !isEmpty(column) && !reading.unused?.includes(column.name),
  );
  const { count } = groupsOf(table, used(table, reading, 'item'));
  // A name gets edited now and then.
  const describes = (column: Column): boolean =>
    !isNumeric(column) &&
    (isFixedWithin(column, items) || pairCodes(items, column.codes).count <= 1.3 * count + 1);
  const category = free.find(
    (column) =>
      column.role === 'group' &&
      /categor|kategor|group|gruppe|family|class|dep/.test(column.words) &&
      column.values.length > 1 &&
      isFixedWithin(column, items),
  );
  const description = free.find((column) => /^item(Name)?$/.test(column.role) && describes(column));
  for (const [use, column] of Object.entries({ category, description })) {
    if (column && !reading.columns?.[use]) assign(table, reading, use, column);
  }
}

function checkedKeys(table: Table, request: KeyRequest): Column[] {
  const keys = guessedKeys(table, request);
  const party = keys.find(
    ({ role, words }) => !/place|group/.test(role) && (words === 'name' || PARTY.test(words)),
  );
  const others = keys.filter((key) => key !== party);
  if (party && others.some((key) => namesItems(key) && areUnrelated(key, party))) {
    doubt(
      table,
      `each item's sales are kept apart by ${label(party)}, which may be the customer.`,
      using(table, 'item', ...others),
    );
  }
  // Sizes and shops split an item's rows just as "sold" and "delivered" do.
  const [labels] = keys
    .filter(({ role, values }) => /^(unknown|kind)$/.test(role) && values.length <= 6)
    .sort((a, b) => a.values.length - b.values.length);
  const isItem = (key: Column): boolean =>
    (key.role.startsWith('item') || key.values.length >= labels.values.length) &&
    areUnrelated(key, labels);
  if (labels && keys.some(isItem)) {
    const name = nameOf(table, labels);
    doubt(
      table,
      `${label(labels)} is taken for a part of each item's name, so ${listed(labels.values)} all count as sales.`,
      ...labels.values.slice(0, 4).map((text) => ({ keep: { [name]: [text] } })),
      using(table, 'item', ...keys),
    );
  }
  return keys;
}

function guessedKeys(table: Table, request: KeyRequest): Column[] {
  const { periods } = request;
  const usable = ranked('key', request.candidates, { periods })
    .map(({ column }) => column)
    .filter((column) => !tellsKindOfLine(column));
  const place = placeAmong(table, usable, request.perSale);
  const facts = { columns: request.candidates, periods };
  const candidates = ranked('item', usable, facts).sort(byScoreAndValues);
  const named = candidates.filter(({ score }) => score >= NAMED);
  const spare = usable
    .filter(({ role }) => role !== 'stock' && role !== 'variant')
    .filter((column) => !periods || recurrence(column, periods) >= 0.5)
    .sort(
      (a, b) => Number(isNumeric(a)) - Number(isNumeric(b)) || b.values.length - a.values.length,
    );
  const keysWith = (item?: Column): Column[] => {
    const given = [place, item].filter((column) => column !== undefined);
    const keys = withVariants(table, given, usable);
    const rest = spare.filter((column) => !keys.includes(column));
    const all = item && request.perSale ? keys : completed(table, keys, rest, periods);
    return all.sort((a, b) => a.position - b.position);
  };

  let keys = keysWith(named[0]?.column);
  if (named.length > 0 && !periods) return keys;
  const bare = withVariants(table, place ? [place] : [], usable);
  if (named.length === 0 && keys.length > bare.length) return keys;
  // Without a telling header, a column is the item only if it tells rows apart.
  const texts = candidates.filter(({ column }) => spare.includes(column) && !isNumeric(column));
  const [best, ...rivals] =
    named.length > 0
      ? named
      : texts.filter(({ column }) => !periods || divides(table, bare, column, periods));
  if (!periods) return bare.length > 0 ? keys : keysWith(best?.column ?? spare[0]);
  if (!best) {
    const sole = texts[0]?.column;
    return bare.length === 0 && sole?.values.length === 1 && sole.role === 'unknown'
      ? [sole]
      : keys;
  }
  keys = keysWith(best.column);
  // A name that was mistyped now and then is no finer than its code.
  const margin = best.column.role === 'itemCode' ? 1.05 : 1;
  const main = keys.filter((key) => key === place || key === best.column);
  const finer = (named.length > 0 ? candidates : []).find(
    (other) => isFiner(other, best.column) && divides(table, main, other.column, periods, margin),
  );
  if (finer) return keysWith(finer.column);
  const splits = ({ column }: Candidate): boolean =>
    !keys.includes(column) && divides(table, keys, column, periods);
  const close = rivals.filter((rival) => splits(rival) && isClose(rival, best));
  const choiceOf = ({ column }: Candidate): Reading => using(table, 'item', ...keysWith(column));
  if (close.length > 0) {
    const problem = `both ${label(best.column)} and ${label(close[0].column)} could name the items.`;
    ask(table, HEADER, problem, [best, ...close].map(choiceOf));
    return keys;
  }
  // A bare "Name" is as often the customer's as the item's, unless the prices go with it.
  const isSure = best.column.words !== 'name' || hasItsOwnPrice(best.column, facts);
  if (named.length > 0 && isSure) return keys;
  const other = texts.find((one) => !one.column.values.includes('') && splits(one));
  if (other || PARTY.test(best.column.words)) {
    doubt(table, `${label(best.column)} is taken for the item.`, other ? choiceOf(other) : 'item');
  }
  return keys;
}

/** Of the best places, the one with most values. One that many sales lack does not divide the items. */
function placeAmong(table: Table, columns: readonly Column[], perSale = false): Column | undefined {
  const place = ranked('place', columns).sort(byScoreAndValues)[0]?.column;
  const blank = perSale && place ? place.values.indexOf('') : -1;
  if (blank < 0) return place;
  // Beside one place, the few sales without any are not those of a second.
  if (place.values.length === 2) return undefined;
  if (20 * place.codes.filter((code) => code === blank).length < place.codes.length) return place;
  doubt(table, `${label(place)} is often empty, so the sales of all places are added up.`, 'item');
  return undefined;
}

function byScoreAndValues(one: Candidate, other: Candidate): number {
  return other.score - one.score || other.column.values.length - one.column.values.length;
}

/** Whether a column splits the items further, as a code for each size does. Edited names do not. */
function isFiner({ column, score }: Candidate, item: Column): boolean {
  const isCode = /\b(id|code)$/.test(column.words) && !PARTY.test(column.words);
  return (
    (score >= NAMED || isCode) &&
    !isMemo(column) &&
    !column.values.includes('') &&
    column.values.length >= 1.2 * item.values.length &&
    determines(column, item, 1.02)
  );
}

function isClose(rival: Candidate, best: Candidate): boolean {
  const comparable =
    rival.score < best.score ||
    best.score >= NAMED ||
    2 * rival.column.values.length > best.column.values.length;
  const margin = best.column.exact && /^item(Code)?$/.test(best.column.role) ? 0.5 : 1;
  return best.score - rival.score < margin && comparable && areUnrelated(rival.column, best.column);
}
