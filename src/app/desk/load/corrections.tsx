import type { JSX } from 'preact';
import { useState } from 'preact/hooks';
import type { FileName } from '../../../library/reading/flags.js';
import { capitalised } from '../../../report/text.js';
import { SHAPES, type Reading } from '../../../sales/reading/reading.js';
import { Choice, NumberField, TextField } from '../../parts/fields.js';
import { withFiles, type SavedFiles } from '../shop/shop-file.js';
import type { Shop } from '../shop/week.js';
import { KINDS } from './exports.js';

const listOf = (text: string | null): string[] =>
  (text ?? '')
    .split(',')
    .map((part) => part.trim())
    .filter(Boolean);

/** All of a reading that is not the role of a column. An empty box is guessed again. */
export function Corrections(props: {
  shop: Shop;
  kind: FileName;
  correct: (label: string, change: Reading) => void;
}): JSX.Element {
  const { shop, kind, correct } = props;
  const read = shop.plan?.readings[kind];
  const reading = read?.reading ?? shop.files[kind]!.reading;
  const [column, setColumn] = useState('');
  const edit = (label: string, change: (files: SavedFiles) => SavedFiles): void =>
    void shop.kept.change(label, (folder) => withFiles(folder, change));
  const put = (label: string, parts: Reading): void =>
    edit(label, (files) => ({
      ...files,
      [kind]: { ...files[kind]!, reading: { ...files[kind]!.reading, ...parts } },
    }));
  const anew = (to: FileName, reading: Reading = {}): void =>
    edit(`reading ${KINDS[to].toLowerCase()} anew`, (files) => {
      const others = to === kind ? [] : (files[to]?.paths ?? []);
      return {
        ...files,
        [kind]: undefined,
        [to]: { paths: [...others, ...files[kind]!.paths], reading },
      };
    });
  const filter = (part: 'keep' | 'drop', label: string): JSX.Element => (
    <TextField
      label={label}
      hint="Values, with commas between"
      value={Object.entries(reading[part] ?? {})
        .find(([name]) => name === column)?.[1]
        .join(', ')}
      onChange={(text) => {
        const others = Object.entries(reading[part] ?? {}).filter(([name]) => name !== column);
        const own = text || part === 'drop' ? [[column, listOf(text)]] : [];
        put(`the rows to read by ${column}`, { [part]: Object.fromEntries([...others, ...own]) });
      }}
    />
  );
  const { paths } = shop.files[kind]!;
  const takeOut = (path: string): void =>
    edit(`removed ${path}`, (files) => ({
      ...files,
      [kind]: { ...files[kind]!, paths: paths.filter((own) => own !== path) },
    }));
  return (
    <details>
      <summary>Correct something else</summary>
      <div class="fields">
        <Choice
          label="This file holds"
          value={kind}
          options={Object.entries(KINDS)}
          onChange={(to) => anew(to as FileName)}
        />
        {reading.shape && (
          <Choice
            label="Its layout"
            value={reading.shape}
            options={SHAPES.map((shape) => [
              shape,
              shape === 'long table' ? 'A row for each item and date' : capitalised(shape),
            ])}
            onChange={(shape) =>
              anew(kind, { sheets: reading.sheets, shape: shape as Reading['shape'] })
            }
          />
        )}
        <NumberField
          label="Line of the headings"
          whole
          value={reading.header}
          onChange={(line) => anew(kind, { sheets: reading.sheets, header: line ?? undefined })}
        />
        <TextField
          label="Sheet"
          hint="Of a workbook"
          value={reading.sheets?.join(', ')}
          onChange={(text) => anew(kind, { sheets: text ? listOf(text) : undefined })}
        />
        <TextField
          label="How dates are written"
          hint="Such as DD/MM/YYYY"
          value={reading.dateFormat}
          onChange={(text) => put('how dates are written', { dateFormat: text ?? undefined })}
        />
        <Choice
          label="How numbers are written"
          value={reading.decimal ?? ''}
          options={[
            ['', 'As the file shows'],
            ['.', '1,234.5'],
            [',', '1.234,5'],
          ]}
          onChange={(mark) =>
            put('how numbers are written', { decimal: (mark || undefined) as Reading['decimal'] })
          }
        />
        <TextField
          label="Character set"
          hint="If letters look wrong: utf-8, windows-1252"
          value={reading.encoding}
          onChange={(text) => anew(kind, { encoding: text ?? undefined })}
        />
        {kind === 'sales' && (
          <TextField
            label="First date"
            type="date"
            hint="Where periods are only numbered"
            value={reading.firstDate}
            onChange={(date) => put('the first date', { firstDate: date ?? undefined })}
          />
        )}
        <Choice
          label="Choose rows by"
          value={column}
          options={[
            ['', 'Pick a column'],
            ...(read?.headers ?? []).filter(Boolean).map((name) => [name, name] as const),
          ]}
          onChange={setColumn}
        />
        {column && filter('keep', 'Read only rows with')}
        {column && filter('drop', 'Leave out rows with')}
        {column && (
          <TextField
            label="Units in each"
            hint="Such as box: 24, dozen: 12"
            value={Object.entries(reading.units?.[column] ?? {})
              .map((size) => size.join(': '))
              .join(', ')}
            onChange={(text) => {
              const sizes = listOf(text)
                .map((size) => size.split(/\s*:\s*/))
                .filter(([, count]) => +count > 0);
              correct(`the units of ${column}`, {
                units: {
                  [column]: Object.fromEntries(sizes.map(([name, count]) => [name, +count])),
                },
              });
            }}
          />
        )}
      </div>
      <div class="row">
        <button onClick={() => anew(kind)}>Forget my corrections</button>
        {paths.length > 1 &&
          paths.map((path) => <button onClick={() => takeOut(path)}>Remove {path}</button>)}
      </div>
    </details>
  );
}
