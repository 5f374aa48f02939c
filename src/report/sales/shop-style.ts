import { html } from '../html/page.js';

/** What the pages about a shop add to the stylesheet. */
// prettier-ignore
export const SHOP_STYLE = html`<style>
  main { max-width: 960px; }
  .item { display: flex; justify-content: space-between; gap: 8px; }
  .item small { color: var(--faint); white-space: nowrap; }
  .sketch { display: block; width: 100%; min-width: 180px; height: 35px; stroke-width: 0.85; }
  td:has(.sketch) { width: 32%; }
  td { vertical-align: top; }
  td > small { display: block; margin: 0; padding: 0; color: var(--faint); }
  td > .remark { color: #9a4200; }
  time { white-space: nowrap; }
  .order { font-size: 1.1rem; line-height: 1.1; }
  div.warning { margin: 12px 0; }
  .warning ul { margin: 4px 0; padding-left: 20px; }
  .label { display: none; }
  @media screen and (max-width: 600px) {
    .cards thead { display: none; }
    .cards .table { max-height: none; background: none; }
    .cards tr { display: grid; grid-template-columns: repeat(3, 1fr); gap: 6px 8px; padding: 12px 0;
      border-bottom: 1px solid var(--rule); }
    .cards td { padding: 0; border: 0; text-align: left; white-space: normal; }
    .cards td:first-child { grid-column: 1 / -1; width: 100%; }
    .label { display: block; color: var(--faint); font-size: 0.75rem; }
  }
</style>`;
