/** The URL of an entry point of scripts/build.js. They all lie beside this module's bundle. */
export function builtFile(entry: string): string {
  return new URL(`./${entry}.js`, import.meta.url).href;
}
