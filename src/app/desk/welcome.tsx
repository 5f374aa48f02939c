import type { JSX } from 'preact';
import { useState } from 'preact/hooks';
import { messageOf } from '../../model/errors.js';
import { Dialog } from '../parts/dialog.js';
import { DropZone, FileButton, useDrop } from '../parts/file-picker.js';
import { useJob } from '../parts/job.js';
import { JobStatus, Problem } from '../parts/notices.js';
import { Heading, Section } from '../parts/screen.js';
import { linkTo } from '../route.js';
import { deleteShop, writeShop, type StoredShop } from '../store/database.js';
import { newEngine } from '../work/client.js';
import type { OnOpen } from './desk.js';
import { copyText } from './words.js';

interface Props {
  readonly shops: readonly StoredShop[];
  readonly failure?: string;
  readonly onOpen: OnOpen;
  readonly onChange: () => Promise<void>;
}

const engine = newEngine();

function ShopList({ shops, onOpen, onChange }: Props): JSX.Element {
  const [doomed, setDoomed] = useState<StoredShop>();
  const [failure, setFailure] = useState('');
  const apply = (work: Promise<unknown>): void =>
    void work.catch((error) => setFailure(messageOf(error))).then(onChange);
  const remove = (shop: StoredShop, isRemoved: boolean): void =>
    apply(writeShop({ ...shop, isRemoved }));
  return (
    <Section title="Shops in this browser">
      {failure && <Problem text={failure} />}
      <ul class="shops">
        {shops.map((shop) => (
          <li key={shop.id}>
            <div>
              <b>{shop.name}</b>
              <small>{shop.isRemoved ? 'Removed.' : copyText(shop)}</small>
            </div>
            <button onClick={() => (shop.isRemoved ? remove(shop, false) : onOpen(shop.id, ''))}>
              {shop.isRemoved ? 'Bring back' : 'Open'}
            </button>
            <button
              class="quiet"
              onClick={() => (shop.isRemoved ? setDoomed(shop) : remove(shop, true))}
            >
              {shop.isRemoved ? 'Delete for good' : 'Remove'}
            </button>
          </li>
        ))}
      </ul>
      {doomed && (
        <Dialog
          title={`Delete ${doomed.name} for good?`}
          actions={{ Delete: () => apply(deleteShop(doomed.id)) }}
          onClose={() => setDoomed(undefined)}
        >
          <p>This cannot be undone. {copyText(doomed)}</p>
        </Dialog>
      )}
    </Section>
  );
}

export function Welcome(props: Props): JSX.Element {
  const job = useJob<void>(() => engine.stop());
  const start = (files?: File[]): void =>
    job.run(files ? 'Looking at your files' : 'Opening the example', async () => {
      const { newShop } = await import('./load/new-shop.js');
      props.onOpen(...(await newShop(engine, files).finally(() => engine.stop())));
    });
  const isOver = useDrop(start);
  return (
    <main class="welcome">
      <Heading
        title="What should you order this week?"
        lead="Bring your shop’s exports, and leave with purchase orders. Fractile allows for the sales that you missed while a shelf was empty."
      />
      {props.failure && <Problem text={props.failure} />}
      <DropZone isOver={isOver}>
        <b>Drop your exports here</b>
        <p class="faint">
          A sales file is enough, as CSV or a workbook. Add stock, items, suppliers and open orders
          if you have them. A saved copy of a shop opens here too.
        </p>
        <div class="row">
          <FileButton label="Choose files" main onFiles={start} />
          <button onClick={() => start()}>Open the example shop</button>
        </div>
      </DropZone>
      <JobStatus job={job} />
      {props.shops.length > 0 && <ShopList {...props} />}
      <Section title="Studying inventory control?">
        <p>
          In the lab you can <a href={linkTo('lab', 'play')}>play a shop by hand</a>,{' '}
          <a href={linkTo('lab', 'policy')}>write a policy</a> and{' '}
          <a href={linkTo('lab', 'compare')}>compare agents</a> with the true optimum.
        </p>
      </Section>
    </main>
  );
}
