import type { Content } from '../../report/html/page.js';

/** Part of a report as a whole document, for `Paper` to show. */
export async function paperOf(body: Content): Promise<string> {
  const { html } = await import('../../report/html/page.js');
  const { STYLESHEET } = await import('../../report/html/stylesheet.js');
  const { SHOP_STYLE } = await import('../../report/sales/shop-style.js');
  return `<style>${STYLESHEET}</style>${html`${SHOP_STYLE}
    <main>${body}</main>`}`;
}
