/** The files of a stored shop that are not the user's exports. */
export const SHOP_FILE = 'shop.yaml';
export const ORDER_LIST = 'shop.recorded.csv';
