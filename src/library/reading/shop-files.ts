import type { TableSource } from '../../files/sheets.js';
import type { Frequency } from '../../model/history.js';
import {
  inStockReader,
  salesOf,
  salesReader,
  type Sales,
  type SalesRequest,
} from '../../sales/read-sales.js';
import type { Reader } from '../../sales/reading/reader.js';
import type { Remark } from '../../sales/reading/reading.js';
import { settle } from '../../sales/reading/settle.js';
import type { FileReading } from '../../sales/reading/trials.js';
import { changeFor, type FileName, type ReadingSettings, type Readings } from './flags.js';
import { remarkText, worded } from './wording.js';

/** The options that say what to read, and how. */
export interface FileSettings extends ReadingSettings, SalesRequest {
  readonly inStock?: TableSource;
  /** The readings of a saved shop, which the other options change. */
  readonly saved?: Readings;
}

/** Reads a shop's files one by one, and keeps how each was read. */
export class ShopFiles {
  readonly readings: Partial<Record<FileName, FileReading>> = {};
  /** Known once the sales are read. */
  frequency?: Frequency;

  constructor(
    private readonly settings: FileSettings,
    private readonly onWarning: (text: string) => void = () => undefined,
  ) {}

  async read<Result>(file: FileName, source: TableSource, reader: Reader<Result>): Promise<Result> {
    const change = changeFor(file, this.settings);
    const { result, ...reading } = await settle(
      source,
      reader,
      change,
      this.settings.saved?.[file],
    ).catch((error: unknown) => {
      throw worded(file, error);
    });
    this.readings[file] = { ...reading, remarks: [] };
    this.tell(file, reading.remarks);
    return result;
  }

  /** Reads the sales, with their in-stock table if there is one. */
  async readSales(source: TableSource): Promise<Sales> {
    const { settings } = this;
    const recorded = await this.read('sales', source, salesReader(settings));
    const outOfStock =
      settings.inStock &&
      (await this.read('inStock', settings.inStock, inStockReader(recorded, settings)));
    try {
      const sales = salesOf(this.readings.sales!.name, recorded, settings, outOfStock || undefined);
      this.tell('sales', sales.remarks);
      this.frequency = sales.history.frequency;
      return sales;
    } catch (error) {
      throw worded('sales', error);
    }
  }

  /** The remarks of one level on a file, with their flags. */
  texts(file: FileName, level: Remark['level']): string[] {
    return (this.readings[file]?.remarks ?? []).flatMap((remark) =>
      remark.level === level ? remarkText(file, remark) : [],
    );
  }

  private tell(file: FileName, remarks: readonly Remark[]): void {
    const own = this.readings[file]!;
    this.readings[file] = { ...own, remarks: [...own.remarks, ...remarks] };
    for (const remark of remarks)
      if (remark.level === 'warning') this.onWarning(remarkText(file, remark));
  }
}
