export type { ItemContext as Desk } from './item-context.js';
