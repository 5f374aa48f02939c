import type { JSX } from 'preact';
import { useLayoutEffect, useRef } from 'preact/hooks';
import { download } from './download.js';

const AS_A_PART = `
main { max-width: none; padding: 0; }
:host, svg { font-family: var(--font); }
.finding { font-size: 19px; }
h2 { font-size: 16px; font-weight: 600; }
:host { display: block; font-size: 15px; }
table { font-variant-numeric: normal; }
td:not(.text) { font-variant-numeric: tabular-nums; }
@media screen and (min-width: 601px) { .wide svg { width: 100%; } }`;

/** Shows a document that `report` made. The page's policy allows styles only through the CSSOM. */
function fill(root: ShadowRoot, source: string): void {
  let rules = '';
  const markup = source
    .replace(/<style>([^]*?)<\/style>/g, (_, own) => ((rules += own), ''))
    .replace(/<(script|head)>[^]*?<\/\1>/g, '')
    .replace(/<[^<>]+>/g, (tag) => tag.replace(/\sstyle="/, ' data-style="'));
  const sheet = new CSSStyleSheet();
  sheet.replaceSync(
    rules.replaceAll('body:has(', '.main:has(').replace(/:root|\bbody\b/g, ':host') + AS_A_PART,
  );
  root.adoptedStyleSheets = [sheet];
  root.innerHTML = markup;
  // The page has its own main part and its own title.
  root.querySelector('main')?.setAttribute('role', 'none');
  root.querySelector('main')?.classList.add('main');
  root.querySelector('h1')?.setAttribute('aria-level', '2');
  for (const part of root.querySelectorAll('svg g[aria-label]')) part.removeAttribute('aria-label');
  for (const part of root.querySelectorAll<HTMLElement>('[data-style]')) {
    part.style.cssText = part.dataset.style!;
  }
  for (const button of root.querySelectorAll<HTMLElement>('button[data-file]')) {
    const drawing = button.closest('figure')!.querySelector('svg')!;
    button.hidden = false;
    button.onclick = () =>
      download(button.dataset.file!, new XMLSerializer().serializeToString(drawing));
  }
}

export function Paper({
  source,
  kind = 'paper',
}: {
  source: string;
  kind?: 'paper' | 'sheet';
}): JSX.Element {
  const host = useRef<HTMLDivElement>(null);
  useLayoutEffect(
    () => fill(host.current!.shadowRoot ?? host.current!.attachShadow({ mode: 'open' }), source),
    [source],
  );
  return <div class={kind} ref={host} />;
}
