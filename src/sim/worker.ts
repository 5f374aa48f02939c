import { serve } from '../host/serve.js';
import { pointRunner } from './sweeps/point.js';
import { simulationTasks } from './tasks.js';

const tasks = { ...simulationTasks, point: pointRunner() };

export type SweepTasks = typeof tasks;
export default serve(tasks);
