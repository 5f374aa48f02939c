import { dirname, isAbsolute, join, relative, resolve } from 'pathe';
import { BLENDED, isFile } from '../agents/forecasters.js';
import { disk } from '../files/disk.js';
import { quoted } from '../files/messages.js';
import { checkOutputs, writeOutput } from '../files/output.js';
import { partsOfSource, type TableSource } from '../files/sheets.js';
import { ARCHIVED_SHOP, isShopArchive } from '../files/shop-archive.js';
import type { NamedBytes } from '../files/text.js';
import { InputError, suggest } from '../model/errors.js';
import * as is from './option-checks.js';
import { FILES, READING_CHECKS, type FileName, type Readings } from './reading/flags.js';
import { SavedShop } from './reading/saved-shop.js';
import { ShopFiles } from './reading/shop-files.js';
import { SHOP_CHECKS, type ShopSettings } from './shop-options.js';

/** What a command works on: a sales file with options, or a saved shop with the options over its own. */
export interface OpenShop {
  /** The saved shop that it came from. */
  readonly savedShop?: SavedShop;
  readonly saved?: Readings;
  /** The options as they were given or saved, before they were checked. */
  readonly given: Readonly<Record<string, unknown>>;
  /** The names of the options that the command takes. */
  readonly takes: readonly string[];
}

/** Options that not every command takes, and that are saved all the same. Dates and outputs are of one run. */
const OF_SOME_COMMANDS = ['plan', 'agents', 'forecaster', 'horizon', 'budget'];
/** These options are sections of their own. */
const SECTIONS = ['company', 'decisions'] as const;
/** Their values may be the paths of plug-ins. */
const PLUG_INS = ['agents', 'forecaster'];
/** Each stands in place of the others. */
const TARGETS = ['serviceLevel', 'fillRate', 'shortage'];

function savedOptions(): string[] {
  const others = ['threads', 'save', ...SECTIONS, ...FILES, ...Object.keys(READING_CHECKS)];
  return [
    ...Object.keys(SHOP_CHECKS).filter((name) => !others.includes(name)),
    ...OF_SOME_COMMANDS,
  ];
}

function isSavedShop(source: unknown): source is string | NamedBytes {
  const name = typeof source === 'string' ? source : (Object(source) as NamedBytes).name;
  return typeof name === 'string' && /\.ya?ml$/i.test(name);
}

/** A list of one is that one, as a command line gives it. */
function single<Value>(list: readonly Value[]): Value | readonly Value[] {
  return list.length === 1 ? list[0] : list;
}

/** Checks a command's options. If the source is a saved shop, it gives the files and the options left out. */
export function openShop<Checks extends Record<string, is.Check<unknown>>>(
  caller: string,
  source: TableSource,
  options: object,
  checks: Checks,
): { sales: TableSource; settings: is.Checked<Checks> & OpenShop } {
  const own = is.checked(caller, options, checks);
  if (is.table.read(source) === undefined)
    throw new InputError(`For the sales, give ${is.table.wanted}.`);
  const takes = Object.keys(checks);
  const flags = Object.fromEntries(
    Object.keys(own).map((name) => [name, (options as Record<string, unknown>)[name]]),
  );
  const [named, ...newSales] = partsOfSource(source);
  const isArchive = typeof named === 'string' && isShopArchive(named);
  const first = isArchive ? join(named, ARCHIVED_SHOP) : named;
  if (!isSavedShop(first)) return { sales: source, settings: { ...own, given: flags, takes } };
  const savedShop = SavedShop.read(first);
  const fromShop = (path: string): string =>
    isAbsolute(path) ? path : join(dirname(savedShop.path), path);
  const files = Object.entries(savedShop.files());
  const { sales, ...others } = Object.fromEntries(
    files.map(([name, { paths }]) => [name, single(paths.map(fromShop))]),
  );
  if (!sales)
    throw savedShop.fault(['files'], 'it names no sales. Add them, as in sales: orders.csv');
  const stored = savedShop.section('options');
  const settings: Record<string, unknown> = { ...others };
  for (const [name, value] of Object.entries(stored)) {
    const place = ['options', name];
    if (!savedOptions().includes(name))
      throw savedShop.fault(
        place,
        `a shop has no option ${quoted(name)}. ${suggest(name, savedOptions())}`,
      );
    if (value === null || (TARGETS.includes(name) && TARGETS.some((other) => other in own)))
      delete stored[name];
    else if (PLUG_INS.includes(name)) stored[name] = withPaths(value, fromShop);
    if (!(name in stored && name in checks)) continue;
    settings[name] = checks[name].read(stored[name]);
    if (settings[name] === undefined)
      throw savedShop.fault(
        place,
        `${name} is ${JSON.stringify(value)}. Give ${checks[name].wanted}.`,
      );
  }
  const saved = Object.fromEntries(files.map(([name, { reading }]) => [name, reading]));
  return {
    sales: newSales.length > 0 ? (single(newSales) as TableSource) : sales,
    settings: { ...settings, ...own, savedShop, saved, given: { ...stored, ...flags }, takes },
  };
}

function withPaths(value: unknown, moved: (path: string) => string): unknown {
  if (Array.isArray(value)) return value.map((own) => withPaths(own, moved));
  if (typeof value !== 'string' || !isFile(value)) return value;
  if (value.startsWith(BLENDED)) return BLENDED + withPaths(value.slice(BLENDED.length), moved);
  const path = moved(value);
  return /^\.{0,2}\//.test(path) || isAbsolute(path) ? path : `./${path}`;
}

function pathsOf(source?: TableSource): string[] {
  return source === undefined
    ? []
    : partsOfSource(source).filter((part) => typeof part === 'string');
}

type Settings = ShopSettings & OpenShop;

function sourcesOf(sales: TableSource, settings: Settings): Partial<Record<FileName, TableSource>> {
  const all = { ...settings, sales };
  return Object.fromEntries(FILES.flatMap((name) => (all[name] ? [[name, all[name]]] : [])));
}

/** The files that a run reads, and the shop that it saves. No other output may replace them. */
export function inputsOf(sales: TableSource, settings: Settings): string[] {
  return [
    ...Object.values(sourcesOf(sales, settings)).flatMap(pathsOf),
    ...[settings.savedShop?.path, settings.save].flatMap((path) => path ?? []),
    ...[dirname(settings.savedShop?.path ?? '')].filter(isShopArchive),
  ];
}

/** Writes the files' names, their readings and the options. A shop that is there already keeps its comments. */
export function saveShop(
  path: string,
  sales: TableSource,
  settings: Settings,
  readings: ShopFiles['readings'],
  note: (shop: SavedShop) => void,
): void {
  if (!isSavedShop(path))
    throw new InputError(
      `Cannot write ${path}: a saved shop is a YAML file. Give a name such as shop.yaml.`,
    );
  const sources = Object.entries(sourcesOf(sales, settings));
  checkOutputs(
    [path],
    sources.flatMap(([, source]) => pathsOf(source)),
  );
  const shop = disk().kindOf(path)
    ? SavedShop.read(path)
    : new SavedShop(path, settings.savedShop?.toString());
  const fromShop = (own: string): string =>
    isAbsolute(own) && !own.startsWith(`${dirname(resolve(path))}/`)
      ? own
      : relative(dirname(path), own);
  const files = sources.map(([name, source]) => {
    const paths = partsOfSource(source).map((part) =>
      typeof part === 'string' ? fromShop(part) : (part as NamedBytes).name,
    );
    if (paths.includes(undefined!))
      throw new InputError(
        `Cannot write ${path}: it names its files, and the ${name} are given as data. Give a path.`,
      );
    return [
      name,
      {
        paths,
        reading: readings[name as FileName]?.reading ?? settings.saved?.[name as FileName] ?? {},
      },
    ];
  });
  shop.setFiles(Object.fromEntries(files));
  const others = Object.entries(shop.section('options')).filter(
    ([name]) => !settings.takes.includes(name),
  );
  const options = savedOptions().flatMap((name) => {
    const value = settings.given[name];
    // Several agents are one backtest's question, and a class has no name to save.
    const isPlain =
      !PLUG_INS.includes(name) ||
      ([value].flat().length === 1 && typeof [value].flat()[0] === 'string');
    if (value === undefined || !isPlain) return [];
    const isNumber = typeof value === 'string' && `${Number(value)}` === value;
    return [
      [
        name,
        isNumber ? Number(value) : PLUG_INS.includes(name) ? withPaths(value, fromShop) : value,
      ],
    ];
  });
  shop.setSection('options', Object.fromEntries([...others, ...options]));
  for (const name of SECTIONS) if (settings[name]) shop.setSection(name, settings[name]);
  note(shop);
  writeOutput(path, shop.toString());
}
