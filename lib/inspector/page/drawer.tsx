// The edits, the stylesheets that they make, and the traced calls.
import type { VNode } from 'preact';
import { useLayoutEffect, useRef } from 'preact/hooks';
import type { Id, Sheet, Sight, TracedMethod } from '../protocol';
import { Tabs } from './parts';

export type DrawerTab = 'Edits' | 'Stylesheet' | 'Calls';

interface Props extends Pick<Sight, 'edits' | 'sheets' | 'traces' | 'calls'> {
  tab: DrawerTab;
  onTab(tab: DrawerTab): void;
  onUndo(number: number): void;
  onReveal(id: Id): void;
  onStop(method: TracedMethod): void;
  onClear(): void;
}

/** From the page's own copy, so that it works after the program has ended. */
export function saveSheet({ name, text }: Sheet): void {
  const stem =
    name
      .toLowerCase()
      .match(/[\p{L}\p{N}]+/gu)
      ?.join('-')
      .slice(0, 60) ?? 'stylesheet';
  const href = URL.createObjectURL(new Blob([text], { type: 'application/json' }));
  Object.assign(document.createElement('a'), { href, download: `${stem}.json` }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
}

function EditList({ edits, onUndo, onReveal }: Props): VNode {
  if (edits.length === 0) return <p class="empty">Change a value, and it is listed here.</p>;
  return (
    <ol>
      {edits.map(({ number, id, target, key, text, isExported }) => (
        <li key={number} class="edit">
          <span class="change" title={text}>
            <span class="name">{key}</span> <bdi class="label">{text || '(empty)'}</bdi>
          </span>
          <button class="link target" title={target} onClick={() => onReveal(id)}>
            <bdi>{target}</bdi>
          </button>
          {!isExported && <i title="A stylesheet reaches only the views under a root, and their keys">not exported</i>}
          <button class="icon" aria-label={`Undo edit of ${key}`} title="Undo" onClick={() => onUndo(number)}>
            ↺
          </button>
        </li>
      ))}
    </ol>
  );
}

function SheetList({ sheets }: Props): VNode {
  if (sheets.length === 0) return <p class="empty">Edits become a stylesheet that a later run can load.</p>;
  return (
    <>
      {sheets.map((sheet) => (
        <section key={sheet.root}>
          <h3 class="sheet">
            <bdi>{sheet.name}</bdi>
            <code>{'applyStylesheet(root, file, { live: true })'}</code>
            <button onClick={() => saveSheet(sheet)}>Save</button>
          </h3>
          <pre>{sheet.text}</pre>
        </section>
      ))}
    </>
  );
}

function CallList({ traces, calls, onStop }: Props): VNode {
  if (traces.length + calls.length === 0) return <p class="empty">Tick one of an object’s methods to see its calls.</p>;
  return (
    <>
      <div class="chips">
        {traces.map((method) => (
          <button aria-label={`Stop tracing ${method.selector}`} title="Stop tracing" onClick={() => onStop(method)}>
            -[{method.className} {method.selector}] ×
          </button>
        ))}
      </div>
      {calls.length === 0 && <p class="hint">Waiting for calls…</p>}
      <ol>
        {calls.map(({ number, text }) => (
          <li key={number} class="call">
            <span class="number">{number}</span>
            <span>{text}</span>
          </li>
        ))}
      </ol>
    </>
  );
}

const PANELS = { Edits: EditList, Stylesheet: SheetList, Calls: CallList };

export function Drawer(props: Props): VNode {
  const { tab, edits, calls } = props;
  const Panel = PANELS[tab];
  const panel = useRef<HTMLDivElement>(null);
  // As a console does, it follows the newest line until it is scrolled away from.
  const isAtEnd = useRef(true);
  useLayoutEffect(() => void (isAtEnd.current = tab !== 'Stylesheet'), [tab]);
  useLayoutEffect(() => {
    if (isAtEnd.current) panel.current?.scrollTo(0, panel.current.scrollHeight);
  }, [tab, calls.at(-1)?.number, edits.at(-1)?.number]);
  return (
    <section class="drawer" aria-label="Edits and calls">
      <Tabs tabs={{ Edits: edits.length, Stylesheet: 0, Calls: calls.length }} current={tab} onChange={props.onTab}>
        {tab === 'Calls' && calls.length > 0 && <button onClick={props.onClear}>Clear</button>}
      </Tabs>
      <div
        key={tab}
        ref={panel}
        class="scroll"
        role="tabpanel"
        aria-label={tab}
        tabIndex={0}
        onScroll={({ currentTarget: { scrollTop, scrollHeight, clientHeight } }) => {
          isAtEnd.current = scrollHeight - scrollTop - clientHeight < 8;
        }}
      >
        <Panel {...props} />
      </div>
    </section>
  );
}
