import type { ComponentType, JSX } from 'preact';
import { useEffect } from 'preact/hooks';
import { JobStatus, Problem } from '../../parts/notices.js';
import { Heading, Tabs } from '../../parts/screen.js';
import { linkTo } from '../../route.js';
import type { KeptShop, ShopState } from '../../store/kept-shop.js';
import type { OnOpen } from '../desk.js';
import { Files } from '../load/files.js';
import { useIntake } from '../load/intake.js';
import { Item } from '../screens/item.js';
import { Items } from '../screens/items.js';
import { OpenOrders } from '../screens/open-orders.js';
import { Order } from '../screens/order.js';
import { Settings } from '../screens/settings.js';
import { Stock } from '../screens/stock.js';
import { Supplier, Suppliers } from '../screens/suppliers.js';
import { Today } from '../screens/today.js';
import { withoutFlags } from '../words.js';
import { useShop, type PlannedShop, type Shop } from './week.js';

const TABS = {
  today: 'Today',
  items: 'Items',
  suppliers: 'Suppliers',
  open: 'Open orders',
  stock: 'Stock',
  files: 'Files',
  shop: 'Shop',
};
type TabName = keyof typeof TABS;

/** The screens that need orders, each with its tab. `name` is that of an item or a supplier. */
const SCREENS = new Map<string, [TabName, ComponentType<{ shop: PlannedShop; name: string }>]>([
  ['today', ['today', Today]],
  ['order', ['today', Order]],
  ['items', ['items', Items]],
  ['item', ['items', Item]],
  ['suppliers', ['suppliers', Suppliers]],
  ['supplier', ['suppliers', Supplier]],
  ['open', ['open', OpenOrders]],
  ['stock', ['stock', Stock]],
]);

function History({ kept, stored, done }: Shop): JSX.Element {
  useEffect(() => {
    const onKey = (event: KeyboardEvent): void => {
      const key = (event.ctrlKey || event.metaKey) && event.key.toLowerCase();
      // Text that is being typed has the browser's own undo.
      const isTyping = (event.target as Element).matches('[data-typing], [type=search], form *');
      if ((key !== 'z' && key !== 'y') || isTyping) return;
      event.preventDefault();
      void kept.travel(key === 'y' || event.shiftKey ? 'future' : 'past');
    };
    addEventListener('keydown', onKey);
    return () => removeEventListener('keydown', onKey);
  }, []);
  const button = (label: string, from: 'past' | 'future'): JSX.Element => (
    <button
      class="quiet"
      disabled={stored[from].length === 0}
      title={stored[from].at(-1)?.label}
      onClick={() => kept.travel(from)}
    >
      {label}
    </button>
  );
  return (
    <div class="history">
      <small role="status">{done ?? stored.name}</small>
      {button('Undo', 'past')}
      {button('Redo', 'future')}
    </div>
  );
}

/** Why there are no orders. */
function Obstacle({ shop, tab }: { shop: Shop; tab: TabName }): JSX.Element | null {
  const { plan, isCurrent, stored, kept } = shop;
  if (!isCurrent || plan!.result || tab === 'files') return null;
  const text =
    plan!.failure ?? 'A question about your files needs an answer before there are orders.';
  return (
    <Problem text={withoutFlags(text)}>
      <a href={linkTo('files')}>Go to the files</a>
      {stored.past.length > 0 && (
        <button onClick={() => kept.travel('past')}>Undo the last change</button>
      )}
    </Problem>
  );
}

export function Frame(props: {
  kept: KeptShop;
  state: ShopState;
  route: readonly string[];
  onOpen: OnOpen;
}): JSX.Element {
  const shop = useShop(props.kept, props.state);
  const intake = useIntake(shop, props.onOpen);
  const [screen, name = ''] = props.route;
  const [tab, Screen] =
    screen === 'files' || screen === 'shop'
      ? [screen as TabName]
      : (SCREENS.get(screen) ?? SCREENS.get('today')!);
  const company = shop.get<string>(['company', 'name']);
  useEffect(
    () => void (company && company !== shop.stored.name && shop.kept.note({ name: company })),
    [company],
  );
  const tabs = Object.entries(TABS).map(([own, label]) => ({
    label,
    href: linkTo(own),
    current: own === tab,
  }));
  return (
    <>
      <Tabs label="Desk" tabs={tabs}>
        <History {...shop} />
      </Tabs>
      <main
        key={`${screen}/${name}`}
        aria-busy={!shop.isCurrent && !shop.planning.failure && !shop.planning.stopped}
      >
        {tab === 'files' && <Files shop={shop} intake={intake} />}
        {tab === 'shop' && <Settings shop={shop} />}
        {Screen &&
          (shop.week ? (
            <Screen shop={shop as PlannedShop} name={name} />
          ) : (
            <Heading title={TABS[tab]} />
          ))}
        {/* Afloat, so that a table does not jump under the hand while the orders are worked out again. */}
        <div class={shop.week || !Screen ? 'afloat' : undefined}>
          {shop.failure && <Problem text={shop.failure} />}
          {intake.status}
          <JobStatus job={shop.planning} retry={shop.replan} />
          <Obstacle shop={shop} tab={tab} />
        </div>
      </main>
    </>
  );
}
