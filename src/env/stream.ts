import { Observable, Subject, type Subscriber } from 'rxjs';

/**
 * A subject that serves its first subscriber directly. That is usually the only one, and
 * `Subject.next` alone would take a fifth of a simulation's time.
 */
export class Stream<Value> {
  private first: Subscriber<Value> | undefined;
  private others: Subject<Value> | undefined;
  private ended = false;
  private source: Observable<Value> | undefined;

  get observable(): Observable<Value> {
    return (this.source ??= new Observable<Value>((subscriber) => {
      if (this.ended) return subscriber.complete();
      if (this.first) return (this.others ??= new Subject()).subscribe(subscriber);
      this.first = subscriber;
      return undefined;
    }));
  }

  get isObserved(): boolean {
    return this.first !== undefined;
  }

  next(value: Value): void {
    this.first?.next(value);
    this.others?.next(value);
  }

  complete(): void {
    this.ended = true;
    this.first?.complete();
    this.others?.complete();
  }
}
