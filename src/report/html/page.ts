import { plainText } from '../text.js';
import { STYLESHEET } from './stylesheet.js';

/** A file that goes with a part of a page, such as a figure's drawing or its numbers. */
export interface Attachment {
  readonly name: string;
  readonly text: () => string;
}

/** HTML that is safe as it stands. Only `html` makes it, so every string in it has been escaped. */
class Markup {
  constructor(
    private readonly source: string,
    readonly attachments: readonly Attachment[] = [],
  ) {}

  attaching(...more: readonly Attachment[]): Markup {
    return new Markup(this.source, [...this.attachments, ...more]);
  }

  toString(): string {
    return this.source;
  }
}
export type { Markup };

/** Strings are text. `false`, `null` and `undefined` leave nothing. */
export type Content = Markup | string | number | false | null | undefined | readonly Content[];

function attachedTo(content: Content): readonly Attachment[] {
  if (content instanceof Markup) return content.attachments;
  return Array.isArray(content) ? content.flatMap(attachedTo) : [];
}

/** All the files that go with some content. A name that comes up again gets a number. */
export function attachmentsOf(content: Content): Attachment[] {
  const taken = new Set<string>();
  return attachedTo(content).map(({ name, text }) => {
    let free = name;
    for (let count = 2; taken.has(free); count++) free = name.replace('.', `-${count}.`);
    taken.add(free);
    return { name: free, text };
  });
}

function sourceOf(content: Content): string {
  if (content instanceof Markup) return content.toString();
  if (content === false || content === null || content === undefined) return '';
  if (typeof content === 'object') return content.map(sourceOf).join('');
  return plainText(String(content), true).replace(/[&<>"']/g, (sign) => `&#${sign.charCodeAt(0)};`);
}

/** A template whose values stay text, in an element or in a quoted attribute. */
export function html(template: TemplateStringsArray, ...values: readonly Content[]): Markup {
  const parts = template.map((part, at) => part.replace(/\n\s+/g, '\n') + sourceOf(values[at]));
  return new Markup(parts.join(''), attachedTo(values));
}

/** The page's one script. All else works without it, so it is what reveals the buttons. */
const SAVE_SCRIPT = new Markup(`<script>
for (const button of document.querySelectorAll('button[data-file]')) {
  button.hidden = false;
  button.onclick = () => {
    const drawing = button.closest('figure').querySelector('svg');
    const source = new XMLSerializer().serializeToString(drawing);
    const href = URL.createObjectURL(new Blob([source], { type: 'image/svg+xml' }));
    Object.assign(document.createElement('a'), { href, download: button.dataset.file }).click();
  };
}
</script>`);

const POLICY =
  "default-src 'none'; img-src data:; style-src 'unsafe-inline'; script-src 'unsafe-inline'";

export interface Page {
  readonly title: string;
  /** The one sentence that the page opens with. */
  readonly finding: Content;
  readonly body: Content;
}

/** A whole document that needs no other file. */
export function page({ title, finding, body }: Page): string {
  return html`<!doctype html>
    <html lang="en">
      <head>
        <meta charset="utf-8" />
        <meta name="viewport" content="width=device-width, initial-scale=1" />
        <meta http-equiv="Content-Security-Policy" content="${POLICY}" />
        <link rel="icon" href="data:," />
        <title>${title}</title>
        ${new Markup(`<style>${STYLESHEET}</style>`)}
      </head>
      <body>
        <main>
          <header>
            <h1>${title}</h1>
            <p class="finding">${finding}</p>
          </header>
          ${body}
        </main>
        ${SAVE_SCRIPT}
      </body>
    </html>`.toString();
}

export function section(heading: string, ...body: readonly Content[]): Markup {
  return html`<section>
    <h2>${heading}</h2>
    ${body}
  </section>`;
}

/** A remark in small print. */
export function note(text: Content): Markup {
  return html`<p class="note">${text}</p>`;
}

export function warning(text: Content): Markup {
  return html`<p class="warning">${text}</p>`;
}

/** Content that opens on a click. Print shows it only if it is open. */
export function folded(summary: Content, body: Content): Markup {
  return html`<details>
    <summary>${summary}</summary>
    ${body}
  </details>`;
}

export interface Table {
  readonly header: readonly Content[];
  readonly rows: readonly (readonly Content[])[];
  /** The columns that are set left. Default: the first. */
  readonly textColumns?: readonly number[];
}

/** Numbers are set right. A table too wide for the screen scrolls by itself. */
export function table({ header, rows, textColumns = [0] }: Table): Markup {
  const kind = (column: number): Content => textColumns.includes(column) && html` class="text"`;
  const headCell = (cell: Content, column: number): Markup => html`<th${kind(column)}>${cell}</th>`;
  const bodyCell = (cell: Content, column: number): Markup => html`<td${kind(column)}>${cell}</td>`;
  // prettier-ignore
  const bodyRows = rows.map((row) => html`<tr>${row.map(bodyCell)}</tr>`);
  return html`<div class="table" tabindex="0">
    <table>
      <thead>
        <tr>
          ${header.map(headCell)}
        </tr>
      </thead>
      <tbody>
        ${bodyRows}
      </tbody>
    </table>
  </div>`;
}

/** What made a report. */
export interface Origin {
  readonly version: string;
  readonly command: string;
}

/** The closing section: the command, the version, further facts by name, and then `more`. */
export function reproduce(
  { version, command }: Origin,
  facts: Readonly<Record<string, Content>> = {},
  more?: Content,
): Markup {
  const entries = Object.entries({ Version: `Fractile ${version}`, ...facts }).map(
    ([name, value]) =>
      html`<dt>${name}</dt>
        <dd>${value}</dd>`,
  );
  return section(
    'Reproduce this report',
    html`<pre><code>${command}</code></pre>
      <dl>${entries}</dl>`,
    more,
  );
}
