// The page's layout, and the state that its panes share.
import type { VNode } from 'preact';
import { useEffect, useLayoutEffect, useRef, useState } from 'preact/hooks';
import type { Id, Location } from '../protocol';
import { type Act, ask, connection, messageOf } from './client';
import { ENDED, type Status, useStatus } from './connection';
import { Details } from './details';
import { Drawer, type DrawerTab, saveSheet } from './drawer';
import { PicturePane } from './picture';
import { usePolling } from './polling';
import { TreePane } from './tree';

const STATUSES: Record<Status, { look: string; reason?: string }> = {
  Live: { look: 'live' },
  'Not answering': { look: 'blocked', reason: 'The program is busy or blocked. The page shows what it last said' },
  'Not connected': { look: 'lost', reason: ENDED },
};

export function App(): VNode {
  const [open, setOpen] = useState<Id[]>([]);
  const [search, setSearch] = useState('');
  const [range, setRange] = useState({ first: 0, count: 150 });
  const [selected, setSelected] = useState<Id | null>(null);
  const [hovered, setHovered] = useState<Id | null>(null);
  const [showsPrivate, setShowsPrivate] = useState(false);
  const [tab, setTab] = useState<DrawerTab>('Edits');
  const [notice, setNotice] = useState('');
  const searchField = useRef<HTMLInputElement>(null);

  const status = useStatus(connection);
  const [looked, looker] = usePolling('look', { open, search, selected, showsPrivate, ...range });
  const { tree, edits = [], sheets = [], traces = [], calls = [] } = looked.result ?? {};
  // Until the program answers, its last answer is about another object.
  const isAnswered = looked.asked?.selected === selected;
  const selection = isAnswered ? (looked.result?.selection ?? null) : null;
  const [outlined, outliner] = usePolling('outline', hovered === null ? null : { id: hovered });
  // A new selection takes the picture, even if the pointer rests on a row.
  useLayoutEffect(() => setHovered(null), [selected]);
  const pointed = outlined.asked?.id === hovered && !outlined.problem ? outlined.result : undefined;
  // The picture stays while a cell or a model is selected.
  const shownWindow = useRef<Id | undefined>(undefined);
  shownWindow.current = selection?.window ?? shownWindow.current;
  const wantedWindow = (hovered !== null && outlined.result?.window) || shownWindow.current;
  const [pictured, painter] = usePolling('picture', wantedWindow ? { id: wantedWindow } : null);
  const inPicture = (location?: Location | null): Location | undefined =>
    location && location.window === pictured.asked?.id ? location : undefined;
  useEffect(() => {
    painter.hurry();
    void outliner.refresh();
  }, [looked.changes]);
  // What the picture shows may be a new row or a new value, and a program that wakes has much to tell.
  useEffect(() => looker.remind(), [pictured.changes, status]);

  const attempt = (work: Promise<unknown>): void => {
    setNotice('');
    work.catch((error: unknown) => setNotice(messageOf(error)));
  };
  const act: Act = async (name, parameters) => {
    const result = await ask(name, parameters);
    await looker.refresh();
    if (name === 'edit' || name === 'undo') void painter.refresh().then(() => painter.hurry());
    if (name === 'trace') setTab('Calls');
    return result;
  };
  const openAll = (ids: Id[]): void => setOpen((now) => [...new Set([...now, ...ids])]);
  const unfold = (id: Id): void => attempt(ask('unfold', { id, showsPrivate }).then(openAll));
  const reveal = async (id: Id): Promise<void> => {
    openAll(await ask('locate', { id }));
    setSearch('');
    setSelected(id);
  };
  const goTo = (id: Id): void => attempt(reveal(id));
  const undo = (number = edits.at(-1)?.number): void => {
    if (number !== undefined) attempt(act('undo', { number }));
  };

  // A root opens when it first comes into view, unless there are many.
  const seenRoots = useRef(new Set<Id>());
  const firstChoice = useRef<Id | null>(null);
  useLayoutEffect(() => {
    if (tree === undefined || looked.asked?.search.trim()) return;
    const fresh = tree.rows.filter(({ id, depth }) => depth === 0 && !seenRoots.current.has(id));
    for (const { id } of fresh) seenRoots.current.add(id);
    for (const { id } of fresh.length <= 5 ? fresh : []) unfold(id);
    // The application is there before its first window, which then takes its place.
    const [top] = fresh;
    const isReplaced = selected === firstChoice.current && top === tree.rows[0] && shownWindow.current === undefined;
    if (top && (selected === null || isReplaced)) setSelected((firstChoice.current = top.id));
  }, [tree]);

  useLayoutEffect(() => {
    const onKey = (event: KeyboardEvent): void => {
      const target = event.target as HTMLElement;
      const isCommand = (event.ctrlKey || event.metaKey) && !event.shiftKey && !event.altKey;
      const isInField = target.matches('input[type=text], input[type=search], textarea');
      // A field with unfinished text keeps its own undo.
      if (isCommand && event.key === 'z' && !target.matches('[type=search], .draft')) undo();
      else if (isCommand ? event.key === 'f' : event.key === '/' && !isInField) searchField.current?.select();
      else return;
      event.preventDefault();
    };
    addEventListener('keydown', onKey);
    return () => removeEventListener('keydown', onKey);
  });

  const exportSheets = (): void => {
    setTab('Stylesheet');
    if (sheets[0] && sheets.length === 1) saveSheet(sheets[0]);
  };
  const problem = STATUSES[status].reason ?? looked.problem ?? notice;
  return (
    <>
      <header class="bar">
        <h1>Inspector</h1>
        <span class={`status ${STATUSES[status].look}`}>{status}</span>
        <span class="notice" role="status" title={problem}>
          {problem}
        </span>
        <button disabled={edits.length === 0} onClick={() => undo()} title="Ctrl+Z or ⌘Z">
          Undo
        </button>
        <button class="primary" disabled={sheets.length === 0} onClick={exportSheets}>
          Export stylesheet
        </button>
      </header>
      <main class={STATUSES[status].look}>
        <TreePane
          tree={tree}
          asked={looked.asked}
          search={search}
          searchField={searchField}
          selected={selected}
          showsPrivate={showsPrivate}
          onShowPrivate={setShowsPrivate}
          onHover={(id) => setHovered(id === selected ? null : id)}
          onSearch={(text) => (text === '' && selection ? (setSearch(''), goTo(selection.id)) : setSearch(text))}
          onRange={(next) => setRange((now) => (now.first === next.first && now.count === next.count ? now : next))}
          onSelect={setSelected}
          onSelectParent={(id) => attempt(ask('locate', { id }).then((ids) => setSelected(ids.at(-1) ?? id)))}
          onReveal={goTo}
          onToggle={(id, isOpen) => (isOpen ? openAll([id]) : setOpen((now) => now.filter((each) => each !== id)))}
          onUnfold={unfold}
        />
        <div class="middle">
          <PicturePane
            picture={
              pictured.problem && status === 'Live' && !looked.problem ? { problem: pictured.problem } : pictured.result
            }
            selection={inPicture(selection)}
            hovered={inPicture(pointed)}
            onPick={(x, y) =>
              pictured.asked && attempt(ask('pick', { id: pictured.asked.id, x, y, showsPrivate }).then(reveal))
            }
          />
          <Drawer
            {...{ tab, edits, sheets, traces, calls }}
            onTab={setTab}
            onUndo={undo}
            onReveal={goTo}
            onStop={({ id, selector }) => attempt(act('trace', { id, selector, isOn: false }))}
            onClear={() => attempt(act('clearCalls', {}))}
          />
        </div>
        <Details
          {...{ selection, edits, traces, act }}
          absence={selected === null ? 'unselected' : isAnswered ? 'gone' : 'awaited'}
          onReveal={goTo}
        />
      </main>
    </>
  );
}
