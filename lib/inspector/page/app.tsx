// The page's layout, and the state that its panes share.
import type { VNode } from 'preact';
import { useEffect, useLayoutEffect, useRef, useState } from 'preact/hooks';
import type { Id } from '../protocol';
import { type Act, ask, messageOf } from './client';
import { Details } from './details';
import { Drawer, type DrawerTab, saveSheet } from './drawer';
import { PicturePane } from './picture';
import { usePolling } from './polling';
import { TreePane } from './tree';

export function App(): VNode {
  const [open, setOpen] = useState<Id[]>([]);
  const [search, setSearch] = useState('');
  const [range, setRange] = useState({ first: 0, count: 150 });
  const [selected, setSelected] = useState<Id | null>(null);
  const [tab, setTab] = useState<DrawerTab>('Edits');
  const [notice, setNotice] = useState('');
  const searchField = useRef<HTMLInputElement>(null);

  const [looked, looker] = usePolling('look', { open, search, selected, ...range });
  const { tree, selection = null, edits = [], sheets = [], traces = [], calls = [] } = looked.result ?? {};
  // The picture stays while a cell or a model is selected.
  const shownWindow = useRef<Id | undefined>(undefined);
  shownWindow.current = selection?.window ?? shownWindow.current;
  const [pictured, painter] = usePolling('picture', shownWindow.current ? { id: shownWindow.current } : null);
  useEffect(() => painter.hurry(), [looked.changes]);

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
  const unfold = (id: Id): void => attempt(ask('unfold', { id }).then(openAll));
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
  useLayoutEffect(() => {
    if (tree === undefined || looked.asked?.search.trim()) return;
    const fresh = tree.rows.filter(({ id, depth }) => depth === 0 && !seenRoots.current.has(id));
    for (const { id } of fresh) seenRoots.current.add(id);
    for (const { id } of fresh.length <= 5 ? fresh : []) unfold(id);
    if (selected === null && fresh[0]) setSelected(fresh[0].id);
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
  const problem = looked.problem ?? notice;
  return (
    <>
      <header class="bar">
        <h1>Inspector</h1>
        <span class={looked.problem ? 'status lost' : 'status'}>{looked.problem ? 'Not connected' : 'Live'}</span>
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
      <main>
        <TreePane
          tree={tree}
          asked={looked.asked}
          search={search}
          searchField={searchField}
          selected={selected}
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
            picture={pictured.problem && !looked.problem ? { problem: pictured.problem } : pictured.result}
            selection={selection?.window === pictured.asked?.id ? selection : null}
            onPick={(x, y) => pictured.asked && attempt(ask('pick', { id: pictured.asked.id, x, y }).then(reveal))}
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
        <Details {...{ selection, edits, traces, act }} isGone={Boolean(looked.asked?.selected)} onReveal={goTo} />
      </main>
    </>
  );
}
