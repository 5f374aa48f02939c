import type { ForecasterClass } from '../../forecast/forecasters/contract.js';
import { InputError } from '../../model/errors.js';
import type { AgentClass } from '../contract.js';
import type { AgentFunction } from '../function-agent.js';

export type PlugInKind = 'agent' | 'forecaster';

/** What a user writes: an agent as a class or a function, or a forecaster. */
export type OwnCode = AgentClass | AgentFunction | ForecasterClass;

/** A user's file of code. Plain data, so that any thread can load it. */
export interface PlugIn {
  /** What it was named as. */
  readonly kind: PlugInKind;
  /** The path to show to the user. */
  readonly file: string;
  /** The files that it was made from. */
  readonly inputs: readonly string[];
  /** A Python file has none. */
  readonly bundle?: { readonly code: string; readonly map: string };
}

/** Turns files into code. Only the host knows how. */
export interface PlugInLoader {
  /** Finds and compiles the file. It runs none of its code. */
  open(path: string, kind: PlugInKind): Promise<PlugIn>;
  /** Runs the file, and returns its default export. Each `copy` has its own module-level state. */
  load(plugIn: PlugIn, copy: number): Promise<OwnCode>;
  /** The file, with the line where the error was thrown if that is in the plug-in. */
  placeOf(plugIn: PlugIn, error: unknown): string;
}

let given: PlugInLoader | undefined;

export function usePlugIns(loader: PlugInLoader): void {
  given = loader;
}

export function plugIns(): PlugInLoader {
  if (given) return given;
  throw new InputError(
    'Files of code cannot be loaded here. Give the class or the function itself.',
  );
}
