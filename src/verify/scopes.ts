/** The kinds of scenario that `verify` can generate. Each holds those before it. */
export const SCOPES = ['paper', 'solvable', 'all', 'extended', 'supply'] as const;
