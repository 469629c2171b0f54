// The selected object: its class chain, and its keys or its methods.
import type { VNode } from 'preact';
import { useEffect, useState } from 'preact/hooks';
import type { ClassMethods, Edit, Id, Selection, TracedMethod } from '../protocol';
import { type Act, ask } from './client';
import { KeyList } from './keys';
import { MethodList } from './methods';
import { ObjectName, Tabs } from './parts';

/** Milliseconds, so that moving through the tree by keyboard does not list the methods of every row. */
const SETTLING = 80;

const ABSENCES = {
  unselected: 'Nothing is selected.',
  gone: 'The selected object no longer exists.',
  awaited: 'Waiting for the program…',
};

interface Props {
  selection: Selection | null;
  /** Why there is no selection, if there is none. */
  absence: keyof typeof ABSENCES;
  edits: Edit[];
  traces: TracedMethod[];
  act: Act;
  onReveal(id: Id): void;
}

export function Details({ selection, absence, edits, traces, act, onReveal }: Props): VNode {
  const [tab, setTab] = useState<'Keys' | 'Methods'>('Keys');
  const [filters, setFilters] = useState({ Keys: '', Methods: '' });
  const [listed, setListed] = useState<ClassMethods[]>([]);
  useEffect(() => {
    if (selection === null) return;
    let isWanted = true;
    const timer = setTimeout(() => {
      // If it fails, the next look says why: the object or the program has ended.
      ask('methods', { id: selection.id }).then(
        (classes) => isWanted && setListed(classes),
        () => {},
      );
    }, SETTLING);
    return () => {
      isWanted = false;
      clearTimeout(timer);
    };
  }, [selection?.id, selection?.className]);

  if (selection === null) {
    return (
      <section class="details" aria-label="Selected object">
        <p class={`empty ${absence}`}>{ABSENCES[absence]}</p>
      </section>
    );
  }
  const { id, className, address } = selection;
  const classes = listed[0]?.className === className ? listed : [];
  const filter = filters[tab].trim().toLowerCase();
  const ofThis = (each: { id: Id }): boolean => each.id === id;
  return (
    <section class="details" aria-label="Selected object">
      <header>
        <h2>
          <ObjectName of={selection} />
          <span class="address">{address}</span>
        </h2>
        <p class="chain">{classes.map((each) => each.className).join(' › ') || className}</p>
      </header>
      <Tabs tabs={{ Keys: 0, Methods: 0 }} current={tab} onChange={setTab}>
        <input
          type="search"
          aria-label={`Filter ${tab.toLowerCase()}`}
          placeholder="Filter"
          value={filters[tab]}
          onInput={({ currentTarget }) => setFilters({ ...filters, [tab]: currentTarget.value })}
        />
      </Tabs>
      <div class="scroll" role="tabpanel" aria-label={tab} key={`${tab} ${id}`}>
        {tab === 'Keys' ? (
          <KeyList {...{ id, filter, act, onReveal }} keys={selection.keys} edits={edits.filter(ofThis)} />
        ) : (
          <MethodList {...{ id, filter, act, classes }} traces={traces.filter(ofThis)} />
        )}
      </div>
    </section>
  );
}
