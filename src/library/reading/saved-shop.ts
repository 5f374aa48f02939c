import {
  Document,
  isMap,
  isNode,
  isScalar,
  isSeq,
  LineCounter,
  parseDocument,
  type Node,
} from 'yaml';
import { fault, quoted } from '../../files/messages.js';
import { decodeText, readBytes, type NamedBytes } from '../../files/text.js';
import { InputError, messageOf, suggest, type FieldPath } from '../../model/errors.js';
import type { Reading } from '../../sales/reading/reading.js';
import { unpasted } from '../../files/scenario/document.js';
import { checkedReading, PARTS } from '../../sales/reading/schema.js';
import { FILES, type FileName } from './flags.js';

export const SHOP_VERSION = 1;
const MOST_BYTES = 4e6;
const HEADING =
  ' A Fractile shop. Put new exports in the place of its files, and run: fractile recommend THIS-FILE\n Your comments are kept when it is saved again.';

/** One file of a saved shop. Its paths start at the shop's own folder. */
export interface SavedFile {
  readonly paths: readonly string[];
  readonly reading: Reading;
}

/** The text of a saved shop as data. Sections that it does not know are kept as they are. */
export class SavedShop {
  private readonly lines = new LineCounter();
  private readonly document: Document;

  /** Without a text, it is a new shop. */
  constructor(
    readonly path: string,
    text?: string,
  ) {
    if (text === undefined) {
      this.document = Object.assign(new Document({ version: SHOP_VERSION }), {
        commentBefore: HEADING,
      });
      return;
    }
    this.document = parseDocument(unpasted(text), {
      lineCounter: this.lines,
      prettyErrors: false,
      logLevel: 'error',
    });
    const [error] = this.document.errors;
    if (error) {
      const problem = `${error.message.split(/[;\n]/)[0]}. Check the indentation, brackets and quotes there.`;
      throw fault(path, this.lines.linePos(error.pos[0]).line, problem);
    }
    const version = isMap(this.document.contents) ? Number(this.document.get('version')) : NaN;
    if (Number.isNaN(version) || !this.document.has('files')) {
      throw fault(
        path,
        undefined,
        'it is not a saved shop, which has a version and files. Write one with --save.',
      );
    }
    if (version !== SHOP_VERSION) {
      throw this.fault(
        ['version'],
        `its format has version ${version}, and this Fractile reads version ${SHOP_VERSION}. Update Fractile.`,
      );
    }
  }

  static read(source: string | NamedBytes): SavedShop {
    const [path, what] = [typeof source === 'string' ? source : source.name, 'saved shop'];
    return new SavedShop(
      path,
      decodeText(readBytes(source, { maxBytes: MOST_BYTES, what }), path, what),
    );
  }

  /** The file and the line of an entry, or of the nearest one above it. */
  placeOf(path: FieldPath): string {
    const nodes = path.map((_, at) => this.document.getIn(path.slice(0, at + 1), true));
    const offset = nodes.findLast(isNode)?.range?.[0];
    return offset === undefined
      ? this.path
      : `${this.path}, line ${this.lines.linePos(offset).line}`;
  }

  fault(path: FieldPath, problem: string): InputError {
    return new InputError(`${this.placeOf(path)}: ${problem}`);
  }

  /** A section of names and values, such as `options`. */
  section(name: string): Record<string, unknown> {
    const node = this.document.get(name, true);
    if (node === undefined || (isScalar(node) && node.value === null)) return {};
    if (!isMap(node)) throw this.fault([name], `${name} must hold names with their values.`);
    try {
      return node.toJS(this.document);
    } catch (error) {
      throw this.fault([name], `${messageOf(error)}. Write the values out.`);
    }
  }

  files(): Partial<Record<FileName, SavedFile>> {
    const entries = Object.entries(this.section('files')).map(([name, entry]) => {
      if (!FILES.includes(name as FileName))
        throw this.fault(
          ['files', name],
          `a shop has no file ${quoted(name)}. ${suggest(name, FILES)}`,
        );
      const { path, ...parts } = (
        typeof entry === 'string' || Array.isArray(entry)
          ? { path: entry }
          : { ...(entry as object) }
      ) as { path?: unknown };
      const paths = [path].flat();
      if (paths.length === 0 || !paths.every((own) => typeof own === 'string' && own !== '')) {
        throw this.fault(
          ['files', name],
          `${name} needs the path of its file, as in path: ${name}.csv`,
        );
      }
      return [
        name,
        { paths, reading: checkedReading(parts, (part) => this.placeOf(['files', name, ...part])) },
      ];
    });
    return Object.fromEntries(entries);
  }

  setFiles(files: Partial<Record<FileName, SavedFile>>): void {
    const entries = Object.entries(files).map(([name, { paths, reading }]) => {
      const { columns, ...others } = reading;
      const single = (names: readonly string[]): unknown => (names.length === 1 ? names[0] : names);
      const parts = {
        ...others,
        columns:
          columns &&
          Object.fromEntries(Object.entries(columns).map(([use, names]) => [use, single(names)])),
      };
      return [
        name,
        {
          path: single(paths),
          ...Object.fromEntries(
            PARTS.flatMap((part) => (parts[part] === undefined ? [] : [[part, parts[part]]])),
          ),
        },
      ];
    });
    this.setSection('files', Object.fromEntries(entries));
  }

  /** Changes only what differs, so that comments and the order of the entries stay. */
  setSection(name: string, values: object): void {
    this.document.set(name, this.updated(this.document.get(name, true), values, 1));
  }

  private updated(old: unknown, value: unknown, depth: number): Node {
    const isRecord = typeof value === 'object' && value !== null && !Array.isArray(value);
    if (isNode(old) && JSON.stringify(old.toJS(this.document)) === JSON.stringify(value))
      return old;
    if (!isRecord) {
      const node = this.document.createNode(value, { flow: true });
      if (isSeq(node) && isSeq(old)) {
        node.flow = old.flow;
        node.items = (value as unknown[]).map((own) =>
          this.updated(
            old.items.find((item) => isScalar(item) && item.value === own),
            own,
            depth + 1,
          ),
        );
      }
      return isNode(old)
        ? Object.assign(node, { comment: old.comment, commentBefore: old.commentBefore })
        : node;
    }
    const map = isMap(old) ? old : this.document.createNode({}, { flow: depth > 3 });
    const nameOf = (key: unknown): string => `${isScalar(key) ? key.value : key}`;
    const pairs = map.items.filter(({ key }) => Object.hasOwn(value, nameOf(key)));
    for (const [key, own] of Object.entries(value)) {
      const pair =
        pairs.find((other) => nameOf(other.key) === key) ??
        pairs[pairs.push(this.document.createPair(key, null)) - 1];
      pair.value = this.updated(pair.value, own, depth + 1);
    }
    return Object.assign(map, {
      items: pairs,
      flow: map.items.length > 0 ? map.flow : depth > 3,
    }) as Node;
  }

  toString(): string {
    return this.document.toString({ lineWidth: 100, flowCollectionPadding: false });
  }
}
