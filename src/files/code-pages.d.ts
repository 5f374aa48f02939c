// SheetJS ships these tables without types for their contents.
declare module '@e965/xlsx/dist/cpexcel.full.mjs' {
  export const cptable: Record<string, { readonly dec: readonly (string | undefined)[] }>;
}
