export { readItemTerms, type ItemTerms, type ItemTermsOptions } from './item-terms.js';
export { readStock, type ItemStock, type StockOptions } from './stock.js';
