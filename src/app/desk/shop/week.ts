import { useEffect, useMemo } from 'preact/hooks';
import { reviseOrders } from '../../../plan/orders/revise.js';
import type { Recommendation } from '../../../plan/results.js';
import { useJob, type Job } from '../../parts/job.js';
import type { KeptShop, ShopState } from '../../store/kept-shop.js';
import { fileOf, type Folder } from '../../store/database.js';
import { ORDER_LIST, SHOP_FILE } from '../../store/names.js';
import { newEngine } from '../../work/client.js';
import type { Plan } from '../../work/desk-jobs.js';
import { today } from '../words.js';
import {
  BUDGET,
  contentsOf,
  DRAFT,
  EXAMPLE,
  EXPORTED,
  ORDER_DATE,
  sectionsOf,
  shopOf,
  valueAt,
  withSettings,
} from './shop-file.js';
import type { Path, SavedFiles, Setting } from './shop-file.js';

export type Quantities = Readonly<Record<string, number>>;

/** What the buyer has changed in the orders of one date. */
export interface Draft {
  readonly quantities?: Quantities;
  readonly orderNow?: readonly string[];
}

/** An open shop, as its screens see it. */
export interface Shop extends ShopState {
  readonly kept: KeptShop;
  readonly files: SavedFiles;
  readonly get: <Value>(path: Path) => Value | undefined;
  /** Saves one step that can be undone. */
  readonly set: (label: string, ...settings: Setting[]) => Promise<boolean>;
  readonly planning: Omit<Job<Plan>, 'run'>;
  readonly replan: () => void;
  readonly plan?: Plan;
  /** False while the plan is of the shop as it was before a change. Nothing is sent or recorded then. */
  readonly isCurrent: boolean;
  readonly draft: Draft;
  /** The orders, with the buyer's quantities and within the budget. */
  readonly week?: Recommendation;
}

export type PlannedShop = Shop & { readonly plan: Plan; readonly week: Recommendation };

const planner = newEngine();
/** For short jobs, which should not wait for a plan or be stopped with one. */
export const helper = newEngine();

export function revised(
  result: Recommendation,
  wanted: Quantities = {},
  budget?: number,
): Recommendation {
  const open = result.items.filter(
    ({ item, due, discontinued }) => due && !discontinued && Object.hasOwn(wanted, item),
  );
  const quantities = Object.fromEntries(open.map(({ item }) => [item, wanted[item]]));
  return reviseOrders(result, { quantities, budget });
}

/** Changes the draft for the week's order date. One of another date is thrown away first. */
export function withDraft(
  folder: Folder,
  { orderDate }: Recommendation,
  changes: readonly Setting[],
): Folder {
  const isOld = valueAt(sectionsOf(shopOf(folder)), [...DRAFT, 'date']) !== orderDate;
  return withSettings(folder, [
    ...(isOld ? [[DRAFT, { date: orderDate }] as const] : []),
    ...changes.map(([path, value]) => [[...DRAFT, ...path], value] as const),
  ]);
}

/** Plans the shop whenever it changes. Quantities and the budget need no new plan, and are left out of it. */
export function useShop(kept: KeptShop, state: ShopState): Shop {
  const { folder } = state;
  const { files, sections, left, key } = useMemo(() => {
    const shop = shopOf(folder);
    const sections = sectionsOf(shop);
    const unplanned = valueAt(sections, [...DRAFT, 'orderNow']) ? [...DRAFT, 'quantities'] : DRAFT;
    const left = withSettings(folder, [
      [BUDGET, null],
      [unplanned, null],
    ]);
    const files = shop.files();
    const ids = [...folder].flatMap(([name, { id }]) => (name === SHOP_FILE ? [] : id));
    return { files, sections, left, key: JSON.stringify([files, sectionsOf(shopOf(left)), ids]) };
  }, [folder]);
  const get = <Value>(path: Path): Value | undefined => valueAt(sections, path) as Value;

  const planning = useJob<Plan & { key: string }>(() => planner.stop());
  const replan = (): void => {
    if (planning.progress) planner.stop();
    const task = {
      contents: contentsOf(left),
      times: new Map(
        Object.entries(files).flatMap(([kind, { paths }]) =>
          paths.map((path) => [path, get<number>([...EXPORTED, kind])]),
        ),
      ),
      date: get<string>(ORDER_DATE),
      today: get<string>(EXAMPLE) ?? today(),
    };
    planning.run('Reading your files', async (report) => ({
      ...(await planner.call('plan', task, report)),
      key,
    }));
  };
  useEffect(replan, [key]);

  const plan = planning.value;
  useEffect(() => {
    const list = plan?.key === key && plan.list;
    if (!list) return;
    const { id } = folder.get(ORDER_LIST)!;
    void kept.change(null, (own) =>
      own.get(ORDER_LIST)?.id === id ? new Map(own).set(ORDER_LIST, fileOf(list)) : own,
    );
  }, [plan]);
  const result = plan?.result;
  const draft = (result && get([...DRAFT, 'date']) === result.orderDate && get<Draft>(DRAFT)) || {};
  const week = useMemo(
    () => result && revised(result, draft.quantities, get(BUDGET)),
    [result, sections],
  );
  return {
    ...{ ...state, kept, files, get, planning, replan, plan, draft, week },
    isCurrent: plan?.key === key,
    set: (label, ...settings) => kept.change(label, (own) => withSettings(own, settings)),
  };
}
