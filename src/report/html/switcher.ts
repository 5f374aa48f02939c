import { html, type Content, type Markup } from './page.js';

export interface Choice {
  readonly label: string;
  readonly options: readonly Content[];
  /** The option shown first. Default: 0. */
  readonly initial?: number;
}

/**
 * One panel for each combination of the choices' options, and radio buttons to pick among them.
 * CSS does the switching, so it needs no script. `name` is a plain word, unique in the page.
 * Paper has no switch, so it gets the panel that is picked, or with `printAll` every one.
 */
export function switcher(
  name: string,
  choices: readonly Choice[],
  panel: (picked: readonly number[]) => Content,
  { printAll = false } = {},
): Markup {
  const key = (choice: number, option: number): string => `${name}-${choice}-${option}`;
  const rules = choices.flatMap(({ options }, choice) =>
    options.map((_, option) => {
      const picked = key(choice, option);
      return `body:has(#${picked}:checked) .${name}:not(.${picked}){display:none}`;
    }),
  );
  const buttons = choices.map(({ label, options, initial = 0 }, choice) => {
    const inputs = options.map(
      (text, option) =>
        html`<label class="choice">
          <input
            type="radio"
            name="${name}-${choice}"
            id="${key(choice, option)}"
            ${option === initial && 'checked'}
          />
          <span>${text}</span>
        </label>`,
    );
    return (
      options.length > 1 &&
      html`<fieldset>
        <legend>${label}</legend>
        ${inputs}
      </fieldset>`
    );
  });
  const combinations = choices.reduce<number[][]>(
    (starts, { options }) => starts.flatMap((start) => options.map((_, at) => [...start, at])),
    [[]],
  );
  const panels = combinations.map((picked) => {
    const keys = picked.map((option, choice) => key(choice, option));
    return html`<div class="${name} ${keys.join(' ')}">${panel(picked)}</div>`;
  });
  // prettier-ignore
  return html`<style>@media ${printAll ? 'screen' : 'all'}{${rules}}</style>${buttons}${panels}`;
}
