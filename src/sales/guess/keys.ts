import { tellsKindOfLine } from './line-kinds.js';
import { Ambiguity, flagsOf, type Choice } from '../../files/messages.js';
import {
  findColumn,
  flagValue,
  headerFault,
  isNumeric,
  label,
  namedColumns,
  warn,
  type Column,
  type Table,
} from '../table/table.js';
import { areUnrelated, determines, recurrence } from './values.js';
import { hasItsOwnPrice, isMemo, namesItems } from './clues.js';
import { completed, divides, withVariants } from './further-keys.js';
import { PARTY } from '../words/header-words.js';
import { ranked, type Candidate } from './scores.js';

/** From this score up, a column is known to name items. */
const NAMED = 4;

export interface KeyRequest {
  /** The columns that have no other use. */
  readonly candidates: readonly Column[];
  /** By row. Undefined where a row holds all of an item's dates. */
  readonly periods?: Int32Array;
  /** Each row is one sale, so a known item needs nothing more to tell its rows apart. */
  readonly perSale?: boolean;
  readonly itemColumn?: string;
  /** The key columns of the sales file, for a table that goes with it. */
  readonly preferred?: readonly string[];
}

/** The columns that name an item, in the file's order: its place, its code and what else divides it. */
export function chooseKeys(table: Table, request: KeyRequest): Column[] {
  const { itemColumn, preferred } = request;
  if (itemColumn !== undefined) return namedColumns(table, itemColumn, '--item-column');
  const shared = preferred?.map((name) => findColumn(table, name)) ?? [];
  if (shared.length > 0 && shared.every((column) => column !== undefined)) return shared;
  const keys = guessedKeys(table, request);
  const party = keys.find(
    ({ role, words }) => !/place|group/.test(role) && (words === 'name' || PARTY.test(words)),
  );
  const others = keys.filter((key) => key !== party);
  if (party && others.some((key) => namesItems(key) && areUnrelated(key, party))) {
    const fix = flagsOf({ itemColumn: flagValue(table, ...others) });
    warn(
      table,
      `each item's sales are kept apart by ${label(party)}. If that is the customer, give ${fix}.`,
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
  const choiceOf = ({ column }: Candidate): Choice => ({
    itemColumn: flagValue(table, ...keysWith(column)),
  });
  if (close.length > 0) {
    const problem = `both ${label(best.column)} and ${label(close[0].column)} could name the items.`;
    throw new Ambiguity(headerFault(table, problem), [best, ...close].map(choiceOf));
  }
  // A bare "Name" is as often the customer's as the item's, unless the prices go with it.
  const isSure = best.column.words !== 'name' || hasItsOwnPrice(best.column, facts);
  if (named.length > 0 && isSure) return keys;
  const other = texts.find((one) => !one.column.values.includes('') && splits(one));
  if (other || PARTY.test(best.column.words)) {
    const fix = other
      ? `If ${label(other.column)} names the items, give ${flagsOf(choiceOf(other))}.`
      : 'If another column names the items, give it with --item-column.';
    warn(table, `${label(best.column)} is taken for the item. ${fix}`);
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
  warn(
    table,
    `${label(place)} is often empty, so the sales of all places are added up. To keep them apart, list it and the item's column with --item-column.`,
  );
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
