import type { JSX } from 'preact';
import { useEffect, useState } from 'preact/hooks';
import { messageOf } from '../../model/errors.js';
import { Broken, useModule } from '../parts/lazy.js';
import { goTo } from '../route.js';
import { storedShops, type StoredShop } from '../store/database.js';
import { Welcome } from './welcome.js';

const LAST_SHOP = 'fractile-last-shop';

function remembered(id?: string): string | null {
  try {
    if (id) localStorage.setItem(LAST_SHOP, id);
    return localStorage.getItem(LAST_SHOP);
  } catch {
    return null;
  }
}

function LazyShop(props: { id: string; route: readonly string[]; onOpen: OnOpen }): JSX.Element {
  const loaded = useModule(() => import('./shop/open-shop.js'));
  if (loaded === null) return <Broken text="The desk could not be loaded. Check the connection." />;
  return loaded ? <loaded.OpenShop key={props.id} {...props} /> : <main />;
}

/** Opens a stored shop on a screen. */
export type OnOpen = (id: string, screen: string) => void;

/** The last shop, or the welcome if there is none. */
export function Desk({ route }: { route: readonly string[] }): JSX.Element {
  const [list, setList] = useState<{ shops: StoredShop[]; failure?: string }>();
  const [chosen, setChosen] = useState(() => remembered());
  const isListed = route[0] === 'shops';
  const refresh = (): Promise<void> =>
    storedShops().then(
      (shops) => setList({ shops }),
      (error) => setList({ shops: [], failure: messageOf(error) }),
    );
  useEffect(() => void refresh(), [isListed]);
  const open: OnOpen = (id, screen) =>
    void refresh().then(() => {
      remembered(id);
      setChosen(id);
      goTo(screen);
    });
  if (!list) return <main />;
  const present = list.shops.filter(({ isRemoved }) => !isRemoved);
  const shop = present.find(({ id }) => id === chosen) ?? present[0];
  if (shop && !isListed) return <LazyShop id={shop.id} route={route} onOpen={open} />;
  return <Welcome {...list} onOpen={open} onChange={refresh} />;
}
