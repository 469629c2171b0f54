// Every request that the page can make, and the check of its parameters.
import { brief, quote } from '../support/errors';
import { pickView } from './geometry';
import type { Requests } from './protocol';
import { Refusal } from './refusal';
import type { Session } from './session';

type Check = readonly [wanted: string, holds: (value: unknown) => boolean];

const MOST_ROWS = 500;
const MOST_OPEN = 100_000;
const LONGEST_TEXT = 100_000;

const isWhole = (value: unknown): value is number => Number.isSafeInteger(value) && (value as number) >= 0;
const text = (most: number): Check => [
  `a string of at most ${most} characters`,
  (value) => typeof value === 'string' && value.length <= most,
];
const WHOLE: Check = ['a whole number', isWhole];
const WHOLE_OR_NULL: Check = ['a whole number or null', (value) => value === null || isWhole(value)];
const NUMBER: Check = ['a number', Number.isFinite];
const NAME = text(1024);
const SWITCH: Check = ['true or false, if it is given', (value) => value === undefined || typeof value === 'boolean'];

interface Request<Name extends keyof Requests> {
  readonly takes: Record<keyof Requests[Name][0], Check>;
  /** All others only look, and traces leave out what they send. */
  readonly changes?: true;
  run(session: Session, parameters: Requests[Name][0]): Requests[Name][1] extends null ? void : Requests[Name][1];
}

const REQUESTS: { [Name in keyof Requests]: Request<Name> } = {
  look: {
    takes: {
      open: [
        `an array of at most ${MOST_OPEN} whole numbers`,
        (value) => Array.isArray(value) && value.length <= MOST_OPEN && value.every(isWhole),
      ],
      search: NAME,
      first: WHOLE,
      count: [`a whole number up to ${MOST_ROWS}`, (value) => isWhole(value) && value <= MOST_ROWS],
      selected: WHOLE_OR_NULL,
      showsPrivate: SWITCH,
    },
    run: (session, query) => session.look(query),
  },
  ping: { takes: {}, run: () => {} },
  unfold: {
    takes: { id: WHOLE, showsPrivate: SWITCH },
    run: (session, query) => session.tree(query).unfold(session.ids.require(query.id)),
  },
  locate: {
    takes: { id: WHOLE },
    run: (session, { id }) => session.tree({ showsPrivate: true }).ancestorsOf(session.ids.require(id)),
  },
  methods: { takes: { id: WHOLE }, run: (session, { id }) => session.methods(id) },
  picture: { takes: { id: WHOLE }, run: ({ camera, ids }, { id }) => camera.take(ids.require(id)) },
  outline: { takes: { id: WHOLE }, run: (session, { id }) => session.locationOf(session.ids.require(id)) },
  pick: {
    takes: { id: WHOLE, x: NUMBER, y: NUMBER, showsPrivate: SWITCH },
    run: ({ ids }, { id, x, y, showsPrivate = false }) => ids.of(pickView(ids.require(id), x, y, showsPrivate)),
  },
  read: { takes: { id: WHOLE, key: NAME }, run: ({ ids, keys }, { id, key }) => keys.read(ids.require(id), key) },
  edit: {
    takes: { id: WHOLE, key: NAME, text: text(LONGEST_TEXT), replaces: WHOLE_OR_NULL },
    changes: true,
    run: ({ ids, edits }, { id, key, text, replaces }) => edits.make(ids.require(id), key, text, replaces),
  },
  undo: { takes: { number: WHOLE }, changes: true, run: ({ edits }, { number }) => edits.undo(number) },
  trace: {
    takes: { id: WHOLE, selector: NAME, isOn: ['true or false', (value) => typeof value === 'boolean'] },
    run: ({ traces }, { id, selector, isOn }) => (isOn ? traces.start(id, selector) : traces.stop(id, selector)),
  },
  clearCalls: { takes: {}, run: ({ traces }) => traces.clear() },
};

export function answer(session: Session, name: string, parameters: Record<string, unknown>): unknown {
  if (!Object.hasOwn(REQUESTS, name)) throw new Refusal(404, `There is no request named ${quote(name)}`);
  const request = REQUESTS[name as keyof Requests];
  for (const [parameter, [wanted, holds]] of Object.entries<Check>(request.takes)) {
    if (!holds(parameters[parameter]))
      throw new Refusal(400, `${name}'s ${parameter} must be ${wanted}, got ${brief(parameters[parameter])}`);
  }
  const run = (): unknown => request.run(session, parameters as never);
  return request.changes ? run() : session.traces.unrecorded(run);
}
