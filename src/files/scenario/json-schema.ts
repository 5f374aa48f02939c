import * as z from 'zod';
import { scenarioSchema } from '../../model/scenario-schema.js';

type Node = z.core.JSONSchema.BaseSchema;

const orFile = (matrix: Node): Node => ({
  anyOf: [matrix, { type: 'string', description: 'A CSV file beside the scenario.' }],
});

/** The schema of scenario files, in which a matrix may also be the name of a file. */
export function scenarioJsonSchema(): Node {
  return z.toJSONSchema(scenarioSchema, {
    io: 'input',
    target: 'draft-7',
    override: ({ jsonSchema: { properties } }) => {
      const { transition, transitions } = (properties ?? {}) as Record<string, Node | undefined>;
      if (transition && !transition.anyOf) properties!.transition = orFile(transition);
      if (transitions && !(transitions.items as Node).anyOf) {
        properties!.transitions = { ...transitions, items: orFile(transitions.items as Node) };
      }
    },
  });
}
