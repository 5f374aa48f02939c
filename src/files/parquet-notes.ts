import type { KeyValue } from 'hyparquet';
import { latin1Bytes } from './bytes.js';

/** What Parquet itself cannot say of a column, and its writer notes beside it. */
export interface ColumnNotes {
  /** Times are stored in UTC, and their dates are meant in this zone. */
  readonly zone?: string;
  /** The length of pandas' periods. */
  readonly period?: string;
}

interface PandasColumn {
  readonly field_name: string;
  readonly numpy_type?: string;
  readonly metadata?: { readonly timezone?: string };
}

/** By column, from the notes of pandas and from the schema that every writer built on Arrow adds. */
export function columnNotes(notes: readonly KeyValue[]): Map<string, ColumnNotes> {
  const note = (name: string): string | undefined => notes.find(({ key }) => key === name)?.value;
  const schema = note('ARROW:schema');
  const found = new Map<string, ColumnNotes>(schema ? arrowZones(latin1Bytes(atob(schema))) : []);
  const columns: PandasColumn[] = JSON.parse(note('pandas') ?? '{}').columns ?? [];
  for (const { field_name: name, numpy_type: type = '', metadata } of columns) {
    found.set(name, {
      zone: metadata?.timezone ?? found.get(name)?.zone,
      period: /^period\[(.+)\]$/.exec(type)?.[1],
    });
  }
  return found;
}

const TIMESTAMP = 10;

/**
 * The schema is a FlatBuffer, laid out as in Arrow's Message.fbs and Schema.fbs. Following five
 * offsets spares a dependency that is larger than the Parquet reader.
 */
function arrowZones(bytes: Uint8Array): [string, ColumnNotes][] {
  const view = new DataView(bytes.buffer);
  const follow = (at: number): number => at && at + view.getUint32(at, true);
  /** Where a table's field is, or 0 if it is left out. */
  const field = (table: number, index: number): number => {
    const layout = table - view.getInt32(table, true);
    const offset =
      4 + 2 * index < view.getUint16(layout, true)
        ? view.getUint16(layout + 4 + 2 * index, true)
        : 0;
    return offset && table + offset;
  };
  const text = (table: number, index: number): string => {
    const at = follow(field(table, index));
    return at
      ? new TextDecoder().decode(
          bytes.subarray(at + 4, at + 4 + Math.min(999, view.getUint32(at, true))),
        )
      : '';
  };
  // Older writers leave out the marker before the length.
  const message = follow(view.getInt32(0) === -1 ? 8 : 4);
  const fields = follow(field(follow(field(message, 2)), 1));
  const zones: [string, ColumnNotes][] = [];
  for (let index = 0; fields > 0 && index < view.getUint32(fields, true); index++) {
    const column = follow(fields + 4 + 4 * index);
    if (bytes[field(column, 2)] !== TIMESTAMP) continue;
    zones.push([text(column, 0), { zone: text(follow(field(column, 3)), 1) || undefined }]);
  }
  return zones;
}
