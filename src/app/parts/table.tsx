import type { ComponentChildren, JSX } from 'preact';
import { useMemo, useRef, useState } from 'preact/hooks';

/** In pixels, as in tables.css. Rows are all this high, so any row's place is known. */
const ROW_HEIGHT = 52;
/** The rows that are drawn: a tall screen's, and some on each side for the keyboard to move to. */
const DRAWN = 60;
const MARGIN = 15;
const SEARCHED_FROM = 12;

export interface Column<Row> {
  readonly title: string;
  readonly cell: (row: Row) => ComponentChildren;
  /** Numbers are set right. The first column takes the room that is left. */
  readonly kind?: 'text' | 'date' | 'long' | 'entry' | 'actions';
  /** Left out at a phone's width. */
  readonly minor?: boolean;
  readonly sortBy?: (row: Row) => number | string;
}

interface Props<Row> {
  readonly label: string;
  readonly rows: readonly Row[];
  readonly columns: readonly (Column<Row> | false)[];
  readonly keyOf: (row: Row) => string | number;
  /** The text that a search looks in. */
  readonly textOf?: (row: Row) => string;
  readonly empty?: string;
}

const folded = (text: string): string => text.normalize('NFD').replace(/\p{M}/gu, '').toLowerCase();
const { compare: compareText } = new Intl.Collator('en', { numeric: true });

function sorted<Row>(
  rows: readonly Row[],
  by: Column<Row>['sortBy'],
  sign: number,
): readonly Row[] {
  if (!by) return rows;
  const keyed = rows.map((row) => ({ row, key: by(row) }));
  keyed.sort(
    ({ key: one }, { key: other }) =>
      sign * (typeof one === 'string' ? compareText(one, String(other)) : +other - one),
  );
  return keyed.map(({ row }) => row);
}

/** Up, down and Enter move between the entries of a column, as in a spreadsheet. */
function moveInColumn(event: KeyboardEvent): void {
  const { key, shiftKey, target } = event;
  if (!(target instanceof HTMLInputElement) || target.type !== 'text') return;
  if (!['ArrowUp', 'ArrowDown', 'Enter'].includes(key)) return;
  event.preventDefault();
  const cell = target.closest('td')!;
  const isUp = key === 'ArrowUp' || (key === 'Enter' && shiftKey);
  const row = cell.parentElement![isUp ? 'previousElementSibling' : 'nextElementSibling'];
  target.blur();
  const next = row?.children[cell.cellIndex]?.querySelector('input') ?? target;
  next.focus();
  next.select();
}

/** A table that can be searched and sorted. However long it is, it draws only the rows in sight. */
export function Table<Row>({
  label,
  rows,
  keyOf,
  textOf,
  empty,
  ...props
}: Props<Row>): JSX.Element {
  const columns = props.columns.filter((column) => column !== false);
  const [search, setSearch] = useState('');
  const [sort, setSort] = useState({ title: '', sign: 1 });
  const [top, setTop] = useState(0);
  const frame = useRef<HTMLDivElement>(null);
  const sortBy = columns.find(({ title }) => title === sort.title)?.sortBy;
  const ordered = useMemo(() => sorted(rows, sortBy, sort.sign), [rows, sort]);
  const texts = useMemo(() => textOf && ordered.map((row) => folded(textOf(row))), [ordered]);
  const found = useMemo(() => {
    const words = folded(search).split(/\s+/).filter(Boolean);
    return ordered.filter((_, at) => words.every((word) => texts![at].includes(word)));
  }, [ordered, search]);
  if (rows.length === 0) return <p class="empty">{empty}</p>;

  const first = Math.max(0, Math.min(top - MARGIN, found.length - DRAWN));
  const shown = found.slice(first, first + DRAWN);
  const gap = (count: number): JSX.Element | false =>
    count > 0 && <tr aria-hidden="true" style={{ height: `${count * ROW_HEIGHT}px` }} />;
  const classOf = ({ kind, minor }: Column<Row>, at: number): string =>
    `${at === 0 ? 'first' : (kind ?? 'number')}${minor ? ' minor' : ''}`;
  const header = (column: Column<Row>, at: number): JSX.Element => {
    const { title, kind } = column;
    const isSorted = title === sort.title;
    const rises = isSorted && sort.sign > 0 === (typeof sortBy!(rows[0]) === 'string');
    const turn = (): void => setSort({ title, sign: isSorted ? -sort.sign : 1 });
    const text = kind === 'actions' ? <span class="unseen">{title}</span> : title;
    return (
      <th
        class={classOf(column, at)}
        aria-sort={isSorted ? (rises ? 'ascending' : 'descending') : undefined}
      >
        {column.sortBy ? <button onClick={turn}>{title}</button> : text}
      </th>
    );
  };
  return (
    <>
      {textOf && (rows.length >= SEARCHED_FROM || search) && (
        <div class="search">
          <input
            type="search"
            placeholder="Search"
            aria-label={`Search ${label.toLowerCase()}`}
            value={search}
            onInput={({ currentTarget }) => {
              setSearch(currentTarget.value);
              frame.current!.scrollTop = 0;
            }}
          />
          <span class="faint" role="status">
            {search && `${found.length.toLocaleString('en-US')} of `}
            {rows.length.toLocaleString('en-US')} lines
          </span>
        </div>
      )}
      <div
        class={rows.length > DRAWN ? 'frame tall' : 'frame'}
        role="group"
        aria-label={label}
        tabIndex={rows.length > DRAWN ? 0 : undefined}
        ref={frame}
        onScroll={({ currentTarget }) => setTop(Math.floor(currentTarget.scrollTop / ROW_HEIGHT))}
      >
        <table class="list" aria-label={label} aria-rowcount={found.length + 1}>
          <thead>
            <tr aria-rowindex={1}>{columns.map(header)}</tr>
          </thead>
          <tbody onKeyDown={moveInColumn}>
            {gap(first)}
            {shown.map((row, at) => (
              <tr key={keyOf(row)} aria-rowindex={first + at + 2}>
                {columns.map((column, place) => (
                  <td class={classOf(column, place)}>{column.cell(row)}</td>
                ))}
              </tr>
            ))}
            {gap(found.length - first - shown.length)}
          </tbody>
        </table>
      </div>
      {found.length === 0 && <p class="empty">Nothing matches “{search}”.</p>}
    </>
  );
}
