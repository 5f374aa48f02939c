import { seededRandom } from '../../model/random.js';
import { html, type Markup } from './page.js';

export const INK = '#1c2430';
export const FAINT = '#566170';
/** From light to dark, for amounts that belong to no agent. */
export const GREYS = ['#d3d9e1', '#8d99a9', '#3d4a5c'] as const;
/** From light to dark, so that a heat map reads the same to every eye and in black and white. */
export const HEAT = ['#f4f8fb', '#d5e5f2', '#aecde6', '#7badd6', '#4488c0', '#1f5f9f', '#0c3569'];

const SYMBOLS = ['circle', 'square', 'triangle', 'diamond', 'cross', 'star', 'wye'] as const;

export interface AgentStyle {
  readonly colour: string;
  readonly symbol: (typeof SYMBOLS)[number];
}

/** The first ten are Petroff's colours, chosen to stay apart under each kind of colour blindness. */
const BUILT_IN_STYLES = new Map<string, AgentStyle>([
  ['optimal', { colour: '#3f90da', symbol: 'circle' }],
  ['pt-opt', { colour: '#ffa90e', symbol: 'square' }],
  ['myopic', { colour: '#bd1f01', symbol: 'triangle' }],
  ['percentile', { colour: '#94a4a2', symbol: 'diamond' }],
  ['base-stock', { colour: '#832db6', symbol: 'cross' }],
  ['capped-base-stock', { colour: '#a96b59', symbol: 'star' }],
  ['s-S', { colour: '#e76300', symbol: 'wye' }],
  ['r-Q', { colour: '#b9ac70', symbol: 'circle' }],
  ['moving-average', { colour: '#717581', symbol: 'square' }],
  ['constant-order', { colour: '#92dadd', symbol: 'triangle' }],
  ['learning', { colour: '#1b8a5a', symbol: 'diamond' }],
  ['auto', { colour: '#1f5f9f', symbol: 'star' }],
]);

/** A hue in degrees and a lightness from 0 to 1, as #rrggbb. */
function colourOf(hue: number, lightness: number): string {
  const chroma = 0.7 * Math.min(lightness, 1 - lightness);
  const channels = [0, 120, 240].map((primary) => {
    const strength = lightness + chroma * Math.cos(((hue - primary) * Math.PI) / 180);
    return Math.round(255 * strength)
      .toString(16)
      .padStart(2, '0');
  });
  return `#${channels.join('')}`;
}

/** It depends on the label alone, so an agent looks the same in every report, whoever else plays. */
export function agentStyle(label: string): AgentStyle {
  const builtIn = BUILT_IN_STYLES.get(label);
  if (builtIn) return builtIn;
  const random = seededRandom(label);
  return {
    colour: colourOf(360 * random(), 0.3 + 0.35 * random()),
    symbol: SYMBOLS[Math.floor(SYMBOLS.length * random())],
  };
}

/** An agent's name after a dot of its colour. */
export function agentName(label: string): Markup {
  const swatch = html`<i class="swatch" style="background:${agentStyle(label).colour}"></i>`;
  return html`<span class="agent">${swatch}${label}</span>`;
}

/** White or ink, whichever reads better on a colour of the form #rrggbb. */
export function textOn(colour: string): string {
  const [red, green, blue] = [1, 3, 5].map((at) => parseInt(colour.slice(at, at + 2), 16));
  return 0.3 * red + 0.59 * green + 0.11 * blue < 128 ? 'white' : INK;
}
