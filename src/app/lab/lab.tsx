import type { JSX } from 'preact';
import { useEffect } from 'preact/hooks';
import { useJob } from '../parts/job.js';
import { JobStatus, Problem } from '../parts/notices.js';
import { Heading, Tabs } from '../parts/screen.js';
import { linkTo } from '../route.js';
import type { Catalog } from '../work/lab-jobs.js';
import { Compare } from './compare.js';
import { useNotebook } from './notebook.js';
import { Play } from './play.js';
import { Policy } from './policy.js';
import { engine, workspaceOf } from './workspace.js';

const SCREENS = [
  {
    name: 'play',
    title: 'Play a shop',
    lead: 'You see what you sell. When you sell out, you do not see how much more was wanted.',
    Screen: Play,
  },
  {
    name: 'compare',
    title: 'Compare agents',
    lead: 'Agents play the same demand, and are measured against the least cost that any policy can reach.',
    Screen: Compare,
  },
  {
    name: 'policy',
    title: 'Write a policy',
    lead: 'Turn a belief about demand into an order, and see how far that is from the optimum.',
    Screen: Policy,
  },
];

export function Lab({ screen }: { screen?: string }): JSX.Element {
  const current = SCREENS.find(({ name }) => name === screen) ?? SCREENS[0];
  const notebook = useNotebook();
  const catalog = useJob<Catalog>(() => engine.stop());
  const load = (): void => catalog.run('Starting', () => engine.call('catalog', undefined));
  useEffect(load, []);
  const tabs = SCREENS.map((own) => ({
    label: own.title,
    href: linkTo('lab', own.name),
    current: own === current,
  }));
  return (
    <>
      <Tabs label="Lab" tabs={tabs} />
      <main key={current.name} class="reading">
        <Heading title={current.title} lead={current.lead} />
        {notebook.isUnsaved && (
          <Problem text="This browser’s storage is full or switched off, so your last changes here are not saved. Copy what you want to keep." />
        )}
        <JobStatus job={catalog} retry={load} />
        {catalog.value && <current.Screen {...workspaceOf(catalog.value, notebook)} />}
      </main>
    </>
  );
}
