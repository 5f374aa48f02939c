export { scenarios, type ScenarioOptions } from './generators.js';
export { agentProperties, play, type PropertyOptions } from './properties.js';
export type { CheckName, CheckResult, Verification, WorstCase } from './results.js';
export { verify, type VerifyOptions } from './verify.js';
