// Follows the program by asking again and again. Hooks would hear of changes sooner, but would slow the program, and
// would miss most. Each wait is a multiple of what the answer cost, which bounds the load whatever the tree's size.
import { useEffect, useLayoutEffect, useState } from 'preact/hooks';
import { messageOf, type Name, type ParametersOf, post, type ResultOf } from './client';

interface Pace {
  /** In milliseconds. */
  readonly least: number;
  /** As a multiple of the cost. */
  readonly times: number;
}

const HURRIED: Pace = { least: 200, times: 20 };
const REMINDED: Pace = { least: 200, times: 100 };
const AFTER_FAILURE = 2000;

/** The wait after an answer that has changed, and the wait to which it grows while none does. */
const PACES = {
  look: { changing: HURRIED, idle: { least: 1500, times: 1000 } },
  // Only a picture shows that a view has drawn. A caret's blinking is no reason to hurry.
  picture: { changing: { least: 1500, times: 20 }, idle: { least: 1700, times: 170 } },
  // The outline is asked for again whenever the tree changes.
  outline: undefined,
} satisfies Partial<Record<Name, Record<'changing' | 'idle', Pace> | undefined>>;

type Followed = keyof typeof PACES;

export interface Polled<Each extends Followed> {
  readonly result?: ResultOf<Each>;
  /** What `result` answers, which may be behind what is being asked. */
  readonly asked?: ParametersOf<Each>;
  readonly problem?: string;
  /** How often the answer to one and the same question has changed. */
  readonly changes: number;
}

export class Poller<Each extends Followed> {
  private parameters: ParametersOf<Each> | null = null;
  private state: Polled<Each> = { changes: 0 };
  private known: string | undefined;
  private costs: number[] = [0];
  private wait = 0;
  private due = Infinity;
  private timer: number | undefined;
  private running: Promise<void> = Promise.resolve();
  private queued: Promise<void> | undefined;

  constructor(
    private readonly name: Each,
    private readonly show: (state: Polled<Each>) => void,
  ) {}

  follow(parameters: ParametersOf<Each> | null): void {
    this.parameters = parameters;
    void this.refresh();
  }

  /** Asks now, or after the request that is under way. */
  refresh(): Promise<void> {
    return (this.queued ??= this.running.then(() => {
      this.queued = undefined;
      return (this.running = this.poll());
    }));
  }

  /** For when something else has changed, so that this may have too. */
  hurry(): void {
    this.wait = this.pace(HURRIED);
    if (performance.now() + this.wait < this.due) this.schedule(this.wait);
  }

  /** As `hurry`, but for one answer only, and no sooner than a person needs. */
  remind(): void {
    const wait = this.pace(REMINDED);
    if (performance.now() + wait < this.due) this.schedule(wait);
  }

  private pace({ least, times }: Pace): number {
    // A slow answer is usually the collector's doing.
    return Math.max(least, times * Math.min(...this.costs));
  }

  private nextWait(hasChanged: boolean): number {
    const paces = PACES[this.name];
    if (paces === undefined) return Infinity;
    return hasChanged ? this.pace(paces.changing) : Math.min(this.wait * 2, this.pace(paces.idle));
  }

  private schedule(wait: number): void {
    clearTimeout(this.timer);
    this.due = performance.now() + wait;
    if (wait < Infinity) this.timer = setTimeout(() => document.hidden || this.refresh(), wait);
  }

  private async poll(): Promise<void> {
    const asked = this.parameters;
    if (asked === null) return;
    try {
      const { result, hash, cost } = await post(this.name, asked, this.known);
      const isNew = result !== undefined;
      const isSameQuestion = asked === this.state.asked;
      this.known = hash;
      this.costs = [cost, ...this.costs].slice(0, 3);
      this.wait = this.nextWait(isNew || !isSameQuestion);
      const changes = this.state.changes + Number(isNew && isSameQuestion);
      if (isNew || !isSameQuestion || this.state.problem)
        this.show((this.state = { result: result ?? this.state.result, asked, changes }));
    } catch (error) {
      this.wait = PACES[this.name] ? AFTER_FAILURE : Infinity;
      this.show((this.state = { ...this.state, problem: messageOf(error) }));
    }
    this.schedule(this.wait);
  }
}

/** A page that is out of sight asks nothing, and so does one whose parameters are null. */
export function usePolling<Each extends Followed>(
  name: Each,
  parameters: ParametersOf<Each> | null,
): [Polled<Each>, Poller<Each>] {
  const [state, setState] = useState<Polled<Each>>({ changes: 0 });
  const [poller] = useState(() => new Poller(name, setState));
  useLayoutEffect(() => poller.follow(parameters), [JSON.stringify(parameters)]);
  useEffect(() => {
    const onReturn = (): void => void (document.hidden || poller.refresh());
    document.addEventListener('visibilitychange', onReturn);
    addEventListener('focus', onReturn);
    return () => {
      document.removeEventListener('visibilitychange', onReturn);
      removeEventListener('focus', onReturn);
      poller.follow(null);
    };
  }, []);
  return [state, poller];
}
