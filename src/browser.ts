// The library without Node. It does all its work on the calling thread, which may be a Web Worker.
import { withArchives } from './files/archive-disk.js';
import { useDisk } from './files/disk.js';
import { memoryDisk } from './files/memory-disk.js';

/** The text of the package's scenarios and suites, by path. See scripts/bundled-files.js. */
declare const BUNDLED_FILES: Readonly<Record<string, string>>;

/** What paths lead to in a browser. Put inputs here, and find here what options such as `csv` write. */
export const files = new Map<string, Uint8Array>();

useDisk(withArchives(memoryDisk(files, BUNDLED_FILES)));

export * from './library/index.js';
