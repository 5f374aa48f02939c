// Importing this gives Node's services to the folders that know nothing of Node.
import { useDisk } from '../files/disk.js';
import { NODE_DISK } from './disk.js';

useDisk(NODE_DISK);
