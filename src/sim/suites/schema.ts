import * as z from 'zod';
import { FieldError } from '../../model/errors.js';
import { LIMITS } from '../../model/limits.js';
import { scenarioSchema } from '../../model/scenario-schema.js';
import { parseFields } from '../../model/schema-messages.js';

const SUITE_FORMAT = 1;

const fields = z.record(z.string(), z.unknown());
const choices = z.array(z.unknown()).min(1);
const range = z.strictObject({ from: z.number(), to: z.number(), whole: z.boolean().optional() });

const entrySchema = z.strictObject({
  /** A bundled name, a file or the fields themselves. */
  scenario: z.union([z.string(), fields]),
  name: z.coerce.string().optional(),
  set: fields.optional(),
  /** A grid. */
  vary: z.record(z.string(), choices).optional(),
  /** A family. */
  draw: z.record(z.string(), z.union([choices, range])).optional(),
  count: z.int().min(1).max(LIMITS.sweepPoints).optional(),
  seed: z.union([z.number(), z.string()]).optional(),
});

/** An entry may be a scenario alone. */
function asEntry(entry: unknown): unknown {
  const isFields = typeof entry === 'object' && entry !== null && 'demand' in entry;
  return typeof entry === 'string' || isFields ? { scenario: entry } : entry;
}

const suiteSchema = z.strictObject({
  format: z.literal(SUITE_FORMAT).default(SUITE_FORMAT),
  name: z.coerce.string().default('suite'),
  /** The author's. Scores are comparable within one version. */
  version: z.union([z.number(), z.string()]).default(1),
  description: z.string().optional(),
  episodes: z.int().min(1).max(LIMITS.episodes).optional(),
  agents: scenarioSchema.shape.agents,
  scenarios: z.array(z.preprocess(asEntry, entrySchema)).min(1).max(LIMITS.sweepPoints),
});

export type SuiteEntry = z.output<typeof entrySchema>;
export type SuiteDefinition = z.output<typeof suiteSchema>;

/** A suite as it is written, in a file or in code. */
export type SuiteInput = Omit<z.input<typeof suiteSchema>, 'scenarios'> & {
  scenarios: readonly (string | z.input<typeof scenarioSchema> | SuiteEntry)[];
};

export function parseSuite(data: unknown): SuiteDefinition {
  const { format } = Object(data) as { format?: unknown };
  if (typeof format === 'number' && format > SUITE_FORMAT) {
    const problem = `is ${format}, and this Fractile reads up to format ${SUITE_FORMAT}. Upgrade Fractile.`;
    throw new FieldError(['format'], problem);
  }
  return parseFields(suiteSchema, data);
}
