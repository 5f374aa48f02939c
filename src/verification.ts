import './host/node.js';

export { scenarios, type ScenarioOptions } from './verify/generators.js';
export { agentProperties, play, type PropertyOptions } from './verify/properties.js';
export type { CheckName, CheckResult, Verification, WorstCase } from './verify/results.js';
export { verify, type VerifyOptions } from './library/verify.js';
