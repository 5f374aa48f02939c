/** What is being done, and how far it is where that is known. */
export interface Progress {
  readonly label: string;
  readonly done?: number;
  readonly total?: number;
}

export type Report = (progress: Progress) => void;

/** What a worker can be asked, by name. Inputs and results are plain data. */
export type Jobs = Record<string, (input: never, report: Report) => unknown>;

export interface Call {
  readonly id: number;
  readonly name: string;
  readonly input: unknown;
}

export interface Reply {
  readonly id: number;
  readonly progress?: Progress;
  readonly value?: unknown;
  readonly failure?: string;
}
