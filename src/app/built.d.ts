/** Filled in by scripts/build-page.js: the workers' scripts, and the package's version. */
declare const BUILT: {
  readonly engine: string;
  readonly sandbox: string;
  readonly version: string;
};

declare module '*.css';
