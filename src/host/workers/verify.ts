import { verificationTasks } from '../../verify/tasks.js';
import { report, serve } from '../serve.js';

export default serve(verificationTasks(report));
