import { toldScenario } from '../../model/blind.js';
import { pomdpFile } from '../../solve/pomdp.js';
import { openScenario } from '../scenario-input.js';
import { print } from '../terminal.js';

export function exportScenario(source: string, discount?: number): void {
  print(pomdpFile(toldScenario(openScenario(source)), discount));
}
