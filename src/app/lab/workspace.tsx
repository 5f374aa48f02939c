import type { ComponentChildren, JSX } from 'preact';
import { useState } from 'preact/hooks';
import { LIMITS } from '../../model/limits.js';
import { download } from '../parts/download.js';
import { Choice, NumberField } from '../parts/fields.js';
import { Paper } from '../parts/paper.js';
import { newEngine } from '../work/client.js';
import type { Catalog, Findings } from '../work/lab-jobs.js';
import { Editor } from './editor.js';
import type { Notebook } from './notebook.js';

export const engine = newEngine();

/** What the lab's screens share. */
export interface Workspace extends Notebook {
  readonly catalog: Catalog;
  readonly bundled: Catalog['scenarios'][number];
  /** The scenario, as edited. */
  readonly text: string;
}

export function workspaceOf(catalog: Catalog, notebook: Notebook): Workspace {
  const { scenario, edits } = notebook.notes;
  const bundled = catalog.scenarios.find(({ name }) => name === scenario) ?? catalog.scenarios[0];
  return { ...notebook, catalog, bundled, text: edits[bundled.name] ?? bundled.text };
}

export function ScenarioPicker(props: Workspace & { children?: ComponentChildren }): JSX.Element {
  const { catalog, bundled, text, notes, write } = props;
  const [isOpen, setOpen] = useState(false);
  const edit = (own: string): void => write({ edits: { ...notes.edits, [bundled.name]: own } });
  const options = catalog.scenarios.map(({ name, text: original }) => {
    const isEdited = (notes.edits[name] ?? original) !== original;
    return [name, isEdited ? `${name} (edited)` : name] as const;
  });
  return (
    <>
      <div class="fields">
        <Choice
          label="Scenario"
          value={bundled.name}
          options={options}
          onChange={(scenario) => write({ scenario })}
        />
        {props.children}
      </div>
      <p class="faint">{bundled.description}.</p>
      <details onToggle={({ currentTarget }) => setOpen(currentTarget.open)}>
        <summary>Edit the scenario</summary>
        {isOpen && (
          <Editor
            key={bundled.name}
            label="The scenario’s text"
            language="yaml"
            text={text}
            onChange={edit}
          />
        )}
        <div class="row">
          <button onClick={() => download(`${bundled.name}.yaml`, text)}>
            Download the scenario
          </button>
          <button disabled={text === bundled.text} onClick={() => edit(bundled.text)}>
            Put back the original
          </button>
        </div>
      </details>
    </>
  );
}

export function SimulationFields({ notes, write }: Workspace): JSX.Element {
  return (
    <>
      <NumberField
        label="Episodes"
        placeholder="As many as suit it"
        whole
        least={1}
        most={LIMITS.episodes}
        value={notes.episodes}
        onChange={(episodes) => write({ episodes })}
      />
      <NumberField
        label="Seed"
        whole
        value={notes.seed}
        onChange={(seed) => write({ seed: seed ?? 1 })}
      />
    </>
  );
}

export function Report({ page, csv }: Findings): JSX.Element {
  return (
    <div class="result">
      <Paper source={page} />
      <div class="row">
        <button onClick={() => download('report.html', page)}>Download the report</button>
        <button onClick={() => download('results.csv', csv)}>Download the table</button>
      </div>
    </div>
  );
}
