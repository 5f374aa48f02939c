import { helpSweep } from '../../solve/pipeline/parts.js';
import { serve } from '../serve.js';

export default serve({ helpSweep });
