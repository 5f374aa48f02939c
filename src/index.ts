export { AgentError, InputError } from './model/errors.js';
