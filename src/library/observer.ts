import type { Progress } from '../plan/plan.js';
import type { Origin } from '../report/html/page.js';
import type { ShopFiles } from './reading/shop-files.js';

/** How the command line follows a run. A program gets the same warnings in the result. */
export interface Observer {
  readonly note?: (text: string) => void;
  readonly warn?: (text: string) => void;
  readonly progress?: Progress;
  /** Gets what will hold the files' readings, so that a page can show them even if the run fails. */
  readonly onFiles?: (files: ShopFiles) => void;
  /** What a report says of how to reproduce it. */
  readonly origin?: Origin;
}

/** Collects a result's warnings, each once, and passes them on as they arise. */
export class Warnings {
  readonly texts: string[] = [];

  constructor(private readonly observer: Observer) {}

  add(...texts: readonly string[]): void {
    for (const text of texts) {
      if (this.texts.includes(text)) continue;
      this.texts.push(text);
      this.observer.warn?.(text);
    }
  }
}
