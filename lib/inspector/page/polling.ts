// Follows the program by asking again and again. Hooks would hear of changes sooner, but would slow the program, and
// would miss most. Each wait is a multiple of what the answer cost, which bounds the load whatever the tree's size.
import { useEffect, useLayoutEffect, useState } from 'preact/hooks';
import { messageOf, type Name, type ParametersOf, post, type ResultOf } from './client';

/** In milliseconds, and then as a multiple of the cost. */
const WHILE_CHANGING = { least: 200, times: 20 };
const WHILE_IDLE = { least: 1500, times: 600 };
const AFTER_FAILURE = 2000;

export interface Polled<Each extends Name> {
  readonly result?: ResultOf<Each>;
  /** What `result` answers, which may be behind what is being asked. */
  readonly asked?: ParametersOf<Each>;
  readonly problem?: string;
  /** How often the answer to one and the same question has changed. */
  readonly changes: number;
}

export class Poller<Each extends Name> {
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
    this.wait = this.pace(WHILE_CHANGING);
    if (performance.now() + this.wait < this.due) this.schedule(this.wait);
  }

  private pace({ least, times }: typeof WHILE_IDLE): number {
    // One slow answer is usually the collector's doing.
    return Math.max(least, times * Math.min(...this.costs));
  }

  private schedule(wait: number): void {
    clearTimeout(this.timer);
    this.due = performance.now() + wait;
    this.timer = setTimeout(() => document.hidden || this.refresh(), wait);
  }

  private async poll(): Promise<void> {
    const asked = this.parameters;
    if (asked === null) return;
    try {
      const { result, hash, cost } = await post(this.name, asked, this.known);
      const isNew = result !== undefined;
      const isSameQuestion = asked === this.state.asked;
      this.known = hash;
      this.costs = [cost, ...this.costs].slice(0, 2);
      // A caret's blinking changes the picture of a program that is idle.
      const isLively = !isSameQuestion || (isNew && this.name !== 'picture');
      this.wait = isLively ? this.pace(WHILE_CHANGING) : Math.min(this.wait * 2, this.pace(WHILE_IDLE));
      const changes = this.state.changes + Number(isNew && isSameQuestion);
      if (isNew || !isSameQuestion || this.state.problem)
        this.show((this.state = { result: result ?? this.state.result, asked, changes }));
    } catch (error) {
      this.wait = AFTER_FAILURE;
      this.show((this.state = { ...this.state, problem: messageOf(error) }));
    }
    this.schedule(this.wait);
  }
}

/** A page that is out of sight asks nothing, and so does one whose parameters are null. */
export function usePolling<Each extends Name>(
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
