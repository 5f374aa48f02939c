// Importing this gives Node's services to the folders that know nothing of Node.
import { usePlugIns } from '../agents/requests/plug-ins.js';
import { withArchives } from '../files/archive-disk.js';
import { useDisk } from '../files/disk.js';
import { useMachine } from '../model/machine.js';
import { NODE_DISK } from './disk.js';
import { NODE_LOADER } from './loader.js';
import { NODE_MACHINE } from './machine.js';

useDisk(withArchives(NODE_DISK));
usePlugIns(NODE_LOADER);
useMachine(NODE_MACHINE);
