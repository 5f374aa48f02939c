import type { JSX } from 'preact';
import { useEffect, useState } from 'preact/hooks';
import { messageOf } from '../../../model/errors.js';
import { Notice, Problem } from '../../parts/notices.js';
import { Heading } from '../../parts/screen.js';
import { linkTo } from '../../route.js';
import { KeptShop, type ShopState } from '../../store/kept-shop.js';
import { useLock } from '../../store/lock.js';
import type { OnOpen } from '../desk.js';
import { Frame } from './frame.js';
import { shopOf } from './shop-file.js';

interface Props {
  readonly id: string;
  readonly route: readonly string[];
  readonly onOpen: OnOpen;
}

/** Reads the shop anew each time that this tab gets it. */
function Held({ id, ...props }: Props): JSX.Element {
  const [opened, setOpened] = useState<{ kept: KeptShop; state: ShopState }>();
  const [failure, setFailure] = useState('');
  useEffect(() => {
    const leaving = new AbortController();
    const open = async (): Promise<void> => {
      const kept = await KeptShop.open(id);
      shopOf(kept.state.folder).files();
      kept.onChange = (state) => setOpened({ kept, state });
      kept.onChange(kept.state);
      const hold = (event: Event): void => void (kept.isSaving && event.preventDefault());
      addEventListener('beforeunload', hold, { signal: leaving.signal });
    };
    open().catch((error) => setFailure(messageOf(error)));
    return () => leaving.abort();
  }, []);
  if (opened) return <Frame {...opened} {...props} />;
  if (!failure) return <main />;
  return (
    <main>
      <Heading title="This shop cannot be opened" />
      <Problem text={failure}>
        <a href={linkTo('shops')}>See all shops</a>
      </Problem>
    </main>
  );
}

export function OpenShop(props: Props): JSX.Element {
  const [standing, takeOver] = useLock(props.id);
  if (standing === 'held') return <Held {...props} />;
  if (standing === 'asking') return <main />;
  return (
    <main>
      <Heading title="This shop is open in another tab" />
      <Notice text="One tab at a time can change a shop. All that was done there is saved.">
        <a href={linkTo('shops')}>See all shops</a>
        <button class="main" onClick={takeOver}>
          Work here instead
        </button>
      </Notice>
    </main>
  );
}
