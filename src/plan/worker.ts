import { serve } from '../host/serve.js';
import { POOL_TASKS } from './work/tasks.js';

export default serve(POOL_TASKS);
