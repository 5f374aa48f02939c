import { join } from 'pathe';
import { disk } from '../files/disk.js';
import { checkFolder, checkOutputs, writeOutput } from '../files/output.js';
import { filesOf } from '../files/scenario/load.js';
import { csvLines, type Cell } from '../report/csv.js';
import type { Page } from '../report/html/page.js';
import type { ComparisonTask } from '../sim/comparison/comparison-task.js';
import type { AgentCost } from '../sim/comparison/dispatch.js';
import { sourcesOf } from '../agents/requests/spec.js';

const ROWS_IN_A_WRITE = 2000;

/** The files that a comparison or a sweep writes. Each option is a path. */
export interface FileOptions {
  /** The table of results as CSV. */
  readonly csv?: string;
  /** The table of results as a LaTeX `tabular`, for the booktabs package. */
  readonly latex?: string;
  /** An HTML report. */
  readonly report?: string;
  /** A folder for every figure of that report, as SVG and as CSV. */
  readonly figures?: string;
  /** Each period of the first five episodes, as CSV. */
  readonly trace?: string;
  /** The cost of every episode as CSV, with a column for each agent. */
  readonly episodeCosts?: string;
}

export const FILE_OPTIONS = ['csv', 'latex', 'report', 'figures', 'trace', 'episodeCosts'] as const;

/** Writes the files of one run. It refuses at once any that would overwrite an input or each other. */
export class ComparisonFiles {
  private readonly inputs: readonly string[];

  constructor(
    private readonly paths: FileOptions,
    { scenario, specs }: Pick<ComparisonTask, 'scenario' | 'specs'>,
    otherInputs: readonly string[] = [],
  ) {
    this.inputs = [...filesOf(scenario), ...otherInputs, ...sourcesOf(specs)];
    checkFolder(paths.figures);
    this.check([]);
  }

  /** Makes the text only if its file was asked for. */
  write(option: 'csv' | 'latex' | 'trace', text: () => string): void {
    const path = this.paths[option];
    if (path) writeOutput(path, text());
  }

  /** The report and its figures. The plotting library is slow to load, so `draw` imports it. */
  async writePage(draw: () => Promise<Page>): Promise<void> {
    const { report, figures } = this.paths;
    if (!report && !figures) return;
    const { attachmentsOf, page } = await import('../report/html/page.js');
    const content = await draw();
    if (report) writeOutput(report, page(content));
    if (!figures) return;
    const attachments = attachmentsOf(content.body);
    this.check(attachments.map(({ name }) => join(figures, name)));
    for (const { name, text } of attachments) writeOutput(join(figures, name), text());
  }

  private check(more: readonly string[]): void {
    const files = FILE_OPTIONS.filter((option) => option !== 'figures');
    checkOutputs([...files.map((option) => this.paths[option]), ...more], this.inputs);
  }
}

/** Takes an episode's costs. `leading` holds a sweep's values at the point. */
export type EpisodeWriter = (
  leading: readonly Cell[],
  episode: number,
  costs: readonly AgentCost[],
) => void;

/** Streams episodes' costs to a file while `work` runs, so that memory does not grow with them. */
export async function withEpisodeCosts<Result>(
  path: string | undefined,
  leadingTitles: readonly string[],
  labels: readonly string[],
  work: (write?: EpisodeWriter) => Promise<Result>,
): Promise<Result> {
  if (!path) return work();
  const file = disk().create(path);
  const rows: Cell[][] = [[...leadingTitles, 'episode', ...labels]];
  try {
    const result = await work((leading, episode, costs) => {
      if (rows.length === ROWS_IN_A_WRITE) file.write(csvLines(rows.splice(0)));
      const cells = labels.map((label) => costs.find((agent) => agent.label === label)?.cost);
      rows.push([...leading, episode, ...cells]);
    });
    file.write(csvLines(rows));
    file.finish();
    return result;
  } finally {
    file.discard();
  }
}
