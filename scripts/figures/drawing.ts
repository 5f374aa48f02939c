import { agentStyle, type AgentStyle } from '../../src/report/html/colours.js';
import type { Chart } from '../../src/report/html/svg.js';
import type { PolicyName } from './exact-case.js';

export const STYLES: Readonly<Record<PolicyName, AgentStyle>> = {
  'PT-opt': agentStyle('pt-opt'),
  Myopic: agentStyle('myopic'),
};

export interface Drawing {
  /** Of its files, without an extension. */
  readonly name: string;
  /** Left out for a table. */
  readonly chart?: Chart;
  /** The numbers that are drawn, under a row of column names. */
  readonly rows?: readonly (readonly (string | number)[])[];
}
