import { messageOf } from '../../model/errors.js';
import {
  folderOf,
  idsOf,
  storedShop,
  writeShop,
  type Folder,
  type StoredShop,
} from './database.js';

const MOST_STEPS = 200;

export interface ShopState {
  readonly stored: StoredShop;
  readonly folder: Folder;
  /** What was last done, or why it could not be. */
  readonly done?: string;
  readonly failure?: string;
}

/** A stored shop that can be changed. Nothing is shown before it is saved, and changes take turns. */
export class KeptShop {
  private queue: Promise<unknown> = Promise.resolve();
  private unsaved = 0;
  onChange: (state: ShopState) => void = () => undefined;

  private constructor(public state: ShopState) {}

  static async open(id: string): Promise<KeptShop> {
    const stored = await storedShop(id);
    return new KeptShop({ stored, folder: await folderOf(stored) });
  }

  get isSaving(): boolean {
    return this.unsaved > 0;
  }

  async settled(): Promise<void> {
    await this.queue;
  }

  /** One step that can be undone. Without a label it joins the step before. False if it was not saved. */
  change(label: string | null, edit: (folder: Folder) => Folder): Promise<boolean> {
    return this.write(({ stored, folder: before, done }) => {
      const folder = edit(before);
      const ids = idsOf(folder);
      if (label === null) return { stored: { ...stored, ids }, folder, done };
      const past = [...stored.past, { label, ids: stored.ids }].slice(-MOST_STEPS);
      const changed = { ...stored, ids, past, future: [], changedAt: Date.now() };
      return { stored: changed, folder, done: `Saved: ${label}` };
    });
  }

  /** Undoes a step of the past, or redoes one of the future. */
  travel(from: 'past' | 'future'): Promise<boolean> {
    return this.write(async (state) => {
      const step = state.stored[from].at(-1);
      if (!step) return state;
      const to = from === 'past' ? 'future' : 'past';
      const stored = {
        ...state.stored,
        ids: step.ids,
        [from]: state.stored[from].slice(0, -1),
        [to]: [...state.stored[to], { label: step.label, ids: state.stored.ids }],
        changedAt: Date.now(),
      };
      const done = `${from === 'past' ? 'Undone' : 'Redone'}: ${step.label}`;
      return { stored, folder: await folderOf(stored, state.folder), done };
    });
  }

  /** Changes what is known about the shop, and none of its files. */
  note(facts: Partial<StoredShop>): Promise<boolean> {
    return this.write(({ stored, folder, done }) => ({
      stored: { ...stored, ...facts },
      folder,
      done,
    }));
  }

  private write(next: (state: ShopState) => ShopState | Promise<ShopState>): Promise<boolean> {
    const attempt = async (): Promise<boolean> => {
      try {
        const { stored, folder, done } = await next(this.state);
        this.state = { stored: await writeShop(stored, folder), folder, done };
      } catch (error) {
        this.state = { ...this.state, done: undefined, failure: messageOf(error) };
      }
      this.unsaved--;
      this.onChange(this.state);
      return this.state.failure === undefined;
    };
    this.unsaved++;
    const written = this.queue.then(attempt);
    this.queue = written;
    return written;
  }
}
