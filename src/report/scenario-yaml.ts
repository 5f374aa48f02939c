import { Document, isScalar, visit } from 'yaml';
import type { ScenarioInput } from '../model/scenario.js';

/** A scenario file, with each list of numbers on one line. */
export function scenarioYaml(scenario: ScenarioInput): string {
  const document = new Document(scenario, { aliasDuplicateObjects: false });
  visit(document, { Seq: (_, list) => void (list.flow = list.items.every(isScalar)) });
  return document.toString({ lineWidth: 0, flowCollectionPadding: false });
}
