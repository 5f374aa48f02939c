import type { JSX } from 'preact';
import { useEffect, useState } from 'preact/hooks';
import { sum } from '../../model/arithmetic.js';
import { money, units } from '../../report/sales/numbers.js';
import { Field, numberIn } from '../parts/fields.js';
import { useJob } from '../parts/job.js';
import { JobStatus } from '../parts/notices.js';
import { Paper } from '../parts/paper.js';
import { Figures, Section } from '../parts/screen.js';
import { Table } from '../parts/table.js';
import type { Game, GameView } from '../work/playing.js';
import { engine, ScenarioPicker, type Workspace } from './workspace.js';

const MOST_UNITS = 1e6;

function rulesOf({ terms, likely }: GameView): string {
  const { costs, leadTime, shelfLife, backorders, rush } = terms;
  return [
    `Keep the total cost low. The first demand is likely to be ${[...new Set(likely)].join(' to ')}.`,
    `A unit costs ${costs.order} to order and ${costs.holding} to keep for a period.`,
    `Each unit of demand that ${backorders ? 'has to wait' : 'you miss'} costs ${costs.shortage}.`,
    costs.fixed > 0 && `Each order costs ${costs.fixed} more.`,
    leadTime > 0 ? `The lead time is ${leadTime}.` : 'An order arrives at once.',
    shelfLife && `The shelf life is ${shelfLife}.`,
    rush && `A rushed unit costs ${rush.order}, and has a lead time of ${rush.leadTime}.`,
  ]
    .filter(Boolean)
    .join(' ');
}

function Turn(props: { view: GameView; onOrder: (order: Game['orders'][0]) => void }): JSX.Element {
  const { state, periods, terms, seen } = props.view;
  const [fault, setFault] = useState('');
  const last = seen.at(-1);
  const names = terms.rush ? ['order', 'rush'] : ['order'];
  const submit = (event: Event): void => {
    event.preventDefault();
    const form = event.currentTarget as HTMLFormElement;
    const typed = names.map((name) => String(new FormData(form).get(name)) || '0');
    const values = typed.map((text) => numberIn(text, { whole: true, most: MOST_UNITS }));
    const wrong = values.find((value) => typeof value === 'string');
    setFault(wrong ?? '');
    const [order, rush] = values as number[];
    if (!wrong) props.onOrder(terms.rush ? { order, rush } : order);
    form.querySelector('input')!.select();
  };
  return (
    <>
      <Figures
        of={[
          { label: 'Period', value: `${state.period} of ${periods}` },
          { label: 'On the shelf', value: units(state.stock) },
          terms.leadTime > 0 && { label: 'On its way', value: units(sum(state.onOrder)) },
          {
            label: 'Last sales',
            value: last ? `${units(last.sales)}${last.soldOut ? ', sold out' : ''}` : '–',
            tone: last?.soldOut && 'doubtful',
          },
        ]}
      />
      <form class="row level" onSubmit={submit}>
        {names.map((name) => (
          <Field label={name === 'order' ? 'Units to order' : 'Units to rush'}>
            {({ id }) => (
              <input
                id={id}
                name={name}
                class="number"
                inputMode="numeric"
                placeholder="0"
                autoComplete="off"
              />
            )}
          </Field>
        ))}
        <button class="main">Order and open the shop</button>
        <span class="bad" role="alert">
          {fault}
        </span>
      </form>
    </>
  );
}

function Ending({ yours, rival, figure }: NonNullable<GameView['end']>): JSX.Element {
  const isOptimal = rival.label === 'optimal';
  const demand = sum(yours.ledger.map((entry) => entry.demand));
  const missed = demand - sum(yours.ledger.map(({ sales }) => sales));
  const who = isOptimal ? 'The optimal policy' : `The agent ${rival.label}`;
  return (
    <>
      <Figures
        of={[
          { label: 'Your cost', value: money(yours.cost) },
          { label: who, value: money(rival.cost), note: 'On the same demand' },
          {
            label: 'Demand that you never saw',
            value: units(missed),
            note: `Of ${units(demand)} units`,
          },
        ]}
      />
      <p>
        {who} saw only its own sales, as you did.{' '}
        {isOptimal
          ? 'It is the best on average, so luck can beat it in one game.'
          : 'No optimum is known for this scenario.'}
      </p>
      <Paper source={figure} />
    </>
  );
}

export function Play(workspace: Workspace): JSX.Element {
  const { notes, write, text } = workspace;
  const game = notes.game?.text === text ? notes.game : { text, seed: notes.seed, orders: [] };
  const { seed, orders } = game;
  const job = useJob<GameView>(() => engine.stop());
  const play = (): void => job.run('Playing', (report) => engine.call('play', game, report));
  useEffect(play, [text, seed, orders.length]);
  const view = job.value;
  const add = (order: Game['orders'][0]): void => {
    if (orders.length < view!.periods) write({ game: { ...game, orders: [...orders, order] } });
  };
  const isOver = view !== undefined && orders.length >= view.periods;
  const truth = view?.end?.yours.ledger;
  return (
    <>
      <ScenarioPicker {...workspace} />
      {(!view || isOver) && <JobStatus job={job} retry={play} />}
      {view && <p>{rulesOf(view)}</p>}
      {view && (view.end ? <Ending {...view.end} /> : <Turn view={view} onOrder={add} />)}
      <div class="row">
        <button onClick={() => write({ game: { text, seed: seed + 1, orders: [] } })}>
          New game
        </button>
        <button
          disabled={orders.length === 0}
          onClick={() => write({ game: { ...game, orders: orders.slice(0, -1) } })}
        >
          Take back the last order
        </button>
      </div>
      {view && (
        <Section title="So far">
          <Table
            label="The periods played"
            empty="Nothing has been sold yet. Place your first order."
            rows={view.seen.toReversed()}
            keyOf={({ period }) => period}
            columns={[
              { title: 'Period', cell: ({ period }) => period },
              { title: 'Ordered', cell: ({ order, rush = 0 }) => units(order + rush) },
              {
                title: 'Sold',
                cell: ({ sales, soldOut }) => [
                  units(sales),
                  soldOut && <small class="doubtful">Sold out</small>,
                ],
              },
              { title: 'Left', minor: !!truth, cell: ({ stock }) => units(stock) },
              !!view.terms.shelfLife && {
                title: 'Spoiled',
                minor: true,
                cell: ({ waste }) => units(waste),
              },
              !!truth && { title: 'Demand', cell: ({ period }) => units(truth[period - 1].demand) },
              !!truth && {
                title: 'Cost',
                minor: true,
                cell: ({ period }) => money(truth[period - 1].cost),
              },
            ]}
          />
        </Section>
      )}
    </>
  );
}
