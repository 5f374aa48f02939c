import { serve } from '../serve.js';
import { POOL_TASKS } from '../../plan/work/tasks.js';

export default serve(POOL_TASKS);
