import { Document, isScalar, visit } from 'yaml';
import type { ScenarioInput } from '../model/scenario.js';
import { plainText } from './text.js';

/** A scenario file, with each list of numbers on one line, and control characters spelled out. */
export function scenarioYaml(scenario: ScenarioInput): string {
  const document = new Document(scenario, { aliasDuplicateObjects: false });
  visit(document, {
    Seq: (_, list) => void (list.flow = list.items.every(isScalar)),
    Scalar: (_, scalar) => {
      if (typeof scalar.value === 'string') scalar.value = plainText(scalar.value);
    },
  });
  return document.toString({ lineWidth: 0, flowCollectionPadding: false });
}
