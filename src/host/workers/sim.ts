import { serve } from '../serve.js';
import { pointRunner } from '../../sim/sweeps/point.js';
import { simulationTasks } from '../../sim/tasks.js';

export default serve({ ...simulationTasks, point: pointRunner() });
