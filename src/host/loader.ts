import { resolve } from 'node:path';
import type { PlugIn, PlugInKind, PlugInLoader } from '../agents/requests/plug-ins.js';
import { orBundledExample } from '../files/bundled.js';
import { InputError } from '../model/errors.js';
import { statusOf } from './output.js';
import { loadPlugIn, placeOf, shown } from './plug-in.js';

async function plugInAt(given: string, kind: PlugInKind): Promise<PlugIn> {
  const path = resolve(orBundledExample(given));
  const file = shown(path);
  if (!statusOf(path)?.isFile()) {
    throw new InputError(
      `There is no ${kind} file ${file}. Check the path, or start one with "fractile new ${kind} NAME".`,
    );
  }
  if (/\.py$/i.test(path)) return { kind, file, inputs: [path] };
  const { bundlePlugIn } = await import('./bundle.js');
  return { kind, ...(await bundlePlugIn(file)) };
}

export const NODE_LOADER: PlugInLoader = {
  open: plugInAt,
  async load(plugIn, copy) {
    if (plugIn.bundle) return loadPlugIn(plugIn, copy);
    return (await import('./remote/python.js')).loadPythonAgent(plugIn, copy);
  },
  placeOf,
};
