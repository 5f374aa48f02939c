import { html, type Markup } from './page.js';

export const INK = '#1c2430';
export const FAINT = '#566170';
/** From light to dark, for amounts that belong to no agent. */
export const GREYS = ['#d3d9e1', '#8d99a9', '#3d4a5c'] as const;
/** From light to dark, so that a heat map reads the same to every eye and in black and white. */
export const HEAT = ['#f4f8fb', '#d5e5f2', '#aecde6', '#7badd6', '#4488c0', '#1f5f9f', '#0c3569'];

/** Petroff's ten colours, chosen to stay apart under each kind of colour blindness. */
const PALETTE = [
  '#3f90da',
  '#ffa90e',
  '#bd1f01',
  '#94a4a2',
  '#832db6',
  '#a96b59',
  '#e76300',
  '#b9ac70',
  '#717581',
  '#92dadd',
];
const SYMBOLS = ['circle', 'square', 'triangle', 'diamond', 'cross', 'star', 'wye'] as const;

export interface AgentStyle {
  readonly colour: string;
  readonly symbol: (typeof SYMBOLS)[number];
}

/** By the agent's place in the results. Colours repeat after 10, and with their symbols after 70. */
export function agentStyle(place: number): AgentStyle {
  return { colour: PALETTE[place % PALETTE.length], symbol: SYMBOLS[place % SYMBOLS.length] };
}

/** An agent's name after a dot of its colour. */
export function agentName(label: string, place: number): Markup {
  const swatch = html`<i class="swatch" style="background:${agentStyle(place).colour}"></i>`;
  return html`<span class="agent">${swatch}${label}</span>`;
}

/** White or ink, whichever reads better on a colour of the form #rrggbb. */
export function textOn(colour: string): string {
  const [red, green, blue] = [1, 3, 5].map((at) => parseInt(colour.slice(at, at + 2), 16));
  return 0.3 * red + 0.59 * green + 0.11 * blue < 128 ? 'white' : INK;
}
