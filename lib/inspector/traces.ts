// The methods that are being traced, and their latest calls. A call is kept as text, so it holds no object.
import { allSelectors, ownSelectors } from '../bridge';
import { infoOf } from '../kvc/objects';
import { type Trace, trace, type TracedCall } from '../hooks';
import { quote } from '../support/errors';
import { runAll } from '../support/undo';
import type { Ids } from './ids';
import type { Call, Id, Sight, TracedMethod } from './protocol';
import { Refusal } from './refusal';

const MOST_TRACES = 100;
const CALLS_KEPT = 500;

export class Traces {
  private readonly running = new Map<string, { method: TracedMethod; handle: Trace }>();
  private readonly calls: Call[] = [];
  private count = 0;
  private depth = 0;

  constructor(private readonly ids: Ids) {}

  /** Runs the inspector's own reading and drawing, which is not the program's doing. */
  unrecorded<Result>(work: () => Result): Result {
    this.depth++;
    try {
      return work();
    } finally {
      this.depth--;
    }
  }

  private readonly onCall = (call: TracedCall): void => {
    if (this.depth > 0) return;
    if (this.calls.push({ number: ++this.count, text: call.toString() }) > CALLS_KEPT) this.calls.shift();
  };

  start(id: Id, selector: string): void {
    const object = this.ids.require(id);
    const info = infoOf(object);
    if (this.running.has(`${id} ${selector}`)) return;
    if (this.running.size >= MOST_TRACES) throw new Refusal(422, `At most ${MOST_TRACES} methods are traced at once`);
    if (!/^\w[\w:]*$/.test(selector) || !allSelectors(info).includes(selector))
      throw new Refusal(422, `${info.name} has no method ${quote(selector)} to trace`);
    if (!info.lineage.slice(0, -1).some((each) => ownSelectors(each).includes(selector)))
      throw new Refusal(422, `${selector} cannot be traced here: it is a method of the root class`);
    // As a pattern, because naming a method overrules trace's doubts about it, such as that it may be variadic.
    const include = `[${selector.charAt(0)}]${selector.slice(1)}`;
    const handle = trace(object, { include, limit: 0, onCall: this.onCall });
    const skipped = handle.skipped.find((each) => each.selector === selector);
    if (skipped) {
      handle.dispose();
      throw new Refusal(422, `${selector} cannot be traced here: ${skipped.reason.replace(/\. If it is not.*/, '')}`);
    }
    this.running.set(`${id} ${selector}`, { method: { id, className: info.name, selector }, handle });
  }

  stop(id: Id, selector: string): void {
    this.running.get(`${id} ${selector}`)?.handle.dispose();
    this.running.delete(`${id} ${selector}`);
  }

  stopAll(): void {
    runAll(
      Array.from(
        this.running.values(),
        ({ method }) =>
          () =>
            this.stop(method.id, method.selector),
      ),
    );
  }

  clear(): void {
    this.calls.length = 0;
  }

  list(): Pick<Sight, 'traces' | 'calls'> {
    for (const { method } of this.running.values())
      if (this.ids.find(method.id) === null) this.stop(method.id, method.selector);
    return { traces: Array.from(this.running.values(), ({ method }) => method), calls: this.calls };
  }
}
