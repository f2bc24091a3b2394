// Uses rxjs, and each kind of syntax that `compile` lowers. expected.txt is what it must print.
import {
  BehaviorSubject, Observable, ReplaySubject, Subject, VirtualTimeScheduler, catchError, combineLatest,
  concatMap, debounceTime, filter, firstValueFrom, from, interval, lastValueFrom, map, of, range, reduce,
  retry, scan, switchMap, take, throwError, toArray, zip,
} from "./rxjs";

enum Level { Low = 1, High }

namespace Report {
  export const show = (label: string) => (value: unknown) => console.log(`${label}: ${JSON.stringify(value)}`);
}
const { show } = Report;

const doubled = (method: (n: number) => number, _context: unknown) =>
  function (this: unknown, n: number) { return method.call(this, n) * 2; };

class Store<State extends object> extends BehaviorSubject<State> {
  #updates = 0;
  static created: number;
  static { Store.created = 0; }

  constructor(initial: State, public readonly label = `store ${++Store.created}`) { super(initial); }
  update = (change: Partial<State>) => { this.#updates++; this.next({ ...this.getValue(), ...change }); };
  get updates() { return this.#updates; }
  @doubled weigh(n: number) { return n + this.#updates; }
}

function* countdown(start: number) {
  try { while (start > 0) yield start--; } finally { show("countdown closed at")(start); }
}

async function* ticks() { for (const n of countdown(5)) yield await firstValueFrom(of(n ** 2)); }

range(1, 10).pipe(filter((n) => n % 2 === 0), map((n) => n ** 2), reduce((a, b) => a + b)).subscribe(show("squares"));
zip(from(["a", "b"]), of(Level.Low, Level.High)).pipe(map(([key, level]) => ({ [key]: Level[level] })), toArray()).subscribe(show("zip"));

const store = new Store<{ a: number; b?: { c: string } }>({ a: 1 });
const replay = new ReplaySubject<string>(2);
combineLatest([store, replay]).pipe(map(([{ a, ...rest }, word]) => [a, rest.b?.c ?? word])).subscribe(show(store.label));
replay.next("none");
store.update({ b: { c: "set" } });
show("updates")([store.updates, store.weigh(2), store instanceof Subject]);

let attempts: number | undefined;
new Observable<number>((subscriber) => { attempts ??= 0; subscriber.error(++attempts); })
  .pipe(retry(2), catchError((error) => of(`failed ${error} times`))).subscribe(show("retry"));

const clock = new VirtualTimeScheduler();
interval(10, clock).pipe(take(4), scan((sum, n) => sum + n, 0), switchMap((n) => of(n, -n)), debounceTime(15, clock))
  .subscribe((n) => show("debounced")([n, clock.now()]));
clock.flush();

const raw = (strings: TemplateStringsArray, ...values: number[]) => [...strings.raw, Math.max(...values)];
show("tag")(raw`a\n${1}b${2}`);

(async () => {
  for await (const tick of ticks()) {
    show("tick")(tick);
    if (tick < 20) break;
  }
  show("awaited")(await lastValueFrom(of(1, 2).pipe(concatMap(async (n) => n * 10), toArray())));
  try { await firstValueFrom(throwError(() => "refused")); } catch (error) { show("caught")(error); }
})();
