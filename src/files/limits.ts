/** What a planner's file may hold. docs/sales-files.md lists these for users. */
export const FILE_LIMITS = {
  textBytes: 250e6,
  /** A workbook's XML, once unpacked. */
  unpackedBytes: 400e6,
  matrixBytes: 100e6,
  lineLength: 2e6,
  rows: 5e6,
  columns: 25_000,
  /** Rows times columns of a file, and items times periods of a history. */
  cells: 60e6,
  items: 100_000,
  periods: 20_000,
  /** The sales or stock in one cell. */
  quantity: 1e12,
} as const;
