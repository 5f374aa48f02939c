import { plural } from '../../files/messages.js';
import { warn } from '../table/remarks.js';
import { cell, roughNumber, type Table } from '../table/table.js';
import type { Layout } from './grid.js';

/** Visits each entry of the main measure, with the number of its item's period. */
export function eachEntry(
  table: Table,
  { tracks, calendar }: Layout,
  visit: (slot: number, row: number, text: string) => void,
): void {
  for (const { column, item, period } of tracks.filter(
    ({ measure }) => measure === tracks[0].measure,
  )) {
    for (let row = 0; row < table.lines.length; row++) {
      const text = column ? cell(column, row) : '1';
      if (item(row) >= 0 && text !== '')
        visit(item(row) * calendar.starts.length + period(row), row, text);
    }
  }
}

/**
 * Where several files have an item's period, reads it from the one with most lines, as an export
 * may start or end within a day. Of equals, the one that runs latest has the newest figures.
 */
export function withoutOverlap(table: Table, layout: Layout): Layout {
  const { values: files, codes: fileOf } = table.origin!;
  const periods = layout.calendar.starts.length;
  const counts = files.map(() => new Map<number, number>());
  const ends = files.map(() => 0);
  eachEntry(table, layout, (slot, row) => {
    counts[fileOf[row]].set(slot, 1 + (counts[fileOf[row]].get(slot) ?? 0));
    ends[fileOf[row]] = Math.max(ends[fileOf[row]], slot % periods);
  });
  const owners = new Map<number, number>();
  for (const file of [...files.keys()].sort((a, b) => ends[a] - ends[b])) {
    for (const [slot, count] of counts[file]) {
      if (count >= (counts[owners.get(slot) ?? file].get(slot) ?? 0)) owners.set(slot, file);
    }
  }
  const isRepeat = (slot: number, row: number): boolean =>
    (owners.get(slot) ?? fileOf[row]) !== fileOf[row];
  let units = 0;
  eachEntry(
    table,
    layout,
    (slot, row, text) => (units += isRepeat(slot, row) ? roughNumber(text) || 0 : 0),
  );
  if (units !== 0) {
    warn(
      table,
      `${plural(units, 'unit')} are left out, as another file or sheet has the same items and dates.`,
      { overlap: 'added' },
    );
  }
  const tracks = layout.tracks.map((track) => ({
    ...track,
    item: (row: number) =>
      isRepeat(track.item(row) * periods + track.period(row), row) ? -1 : track.item(row),
  }));
  return { ...layout, tracks };
}
