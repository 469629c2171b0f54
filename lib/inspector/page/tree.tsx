// The searchable tree. Only the rows near the screen exist, here and in the process's answer.
import type { RefObject, VNode } from 'preact';
import { useEffect, useLayoutEffect, useRef } from 'preact/hooks';
import type { Id, Row, TreePart, TreeQuery } from '../protocol';
import { ObjectName } from './parts';

const ROW_HEIGHT = 22;
/** Rows are asked for in steps of this many, with a step to spare on each side. */
const STEP = 25;

interface Props {
  tree: TreePart | undefined;
  asked: TreeQuery | undefined;
  search: string;
  searchField: RefObject<HTMLInputElement | null>;
  selected: Id | null;
  showsPrivate: boolean;
  onShowPrivate(isOn: boolean): void;
  onHover(id: Id | null): void;
  onSearch(text: string): void;
  onRange(range: { first: number; count: number }): void;
  onSelect(id: Id): void;
  onSelectParent(id: Id): void;
  onReveal(id: Id): void;
  onToggle(id: Id, isOpen: boolean): void;
  onUnfold(id: Id): void;
}

function footerText({ total, cutAt }: TreePart, isSearching: boolean): string {
  const noun = isSearching ? (total === 1 ? 'match' : 'matches') : total === 1 ? 'row' : 'rows';
  const limit = cutAt ? `; stopped at the limit of ${cutAt.toLocaleString('en')} objects` : '';
  return `${total.toLocaleString('en')} ${noun}${limit}`;
}

export function TreePane(props: Props): VNode {
  const { tree, asked, selected } = props;
  const { rows = [], first = 0, total = 0 } = tree ?? {};
  const isSearching = Boolean(asked?.search.trim());
  const list = useRef<HTMLDivElement>(null);
  /** A row to select as soon as it has arrived. */
  const wanted = useRef<number | undefined>(undefined);

  const measure = (): void => {
    const { scrollTop = 0, clientHeight = 0 } = list.current ?? {};
    const steps = (pixels: number): number => Math.floor(pixels / ROW_HEIGHT / STEP);
    const count = Math.min(500, (steps(clientHeight) + 4) * STEP);
    props.onRange({ first: Math.max(0, steps(scrollTop) - 1) * STEP, count });
  };
  const scrollTo = (index: number): void => {
    const element = list.current;
    if (element === null) return;
    const top = index * ROW_HEIGHT;
    const isFar = Math.abs(top - element.scrollTop) > element.clientHeight * 2;
    const nearest = Math.min(top, Math.max(element.scrollTop, top + ROW_HEIGHT - element.clientHeight));
    element.scrollTop = isFar ? top - element.clientHeight / 2 : nearest;
  };
  const moveTo = (to: number): void => {
    const index = Math.max(0, Math.min(total - 1, to));
    const row = rows[index - first];
    wanted.current = row || total === 0 ? undefined : index;
    scrollTo(index);
    if (row) props.onSelect(row.id);
  };

  useEffect(() => {
    const observer = new ResizeObserver(measure);
    if (list.current) observer.observe(list.current);
    return () => observer.disconnect();
  }, []);
  useLayoutEffect(() => {
    if (wanted.current !== undefined) moveTo(wanted.current);
  }, [tree]);
  const selectedIndex = tree?.selectedIndex ?? -1;
  useLayoutEffect(() => {
    if (asked?.selected === selected && wanted.current === undefined && selectedIndex >= 0) scrollTo(selectedIndex);
  }, [asked?.selected, asked?.search, selectedIndex >= 0]);
  useLayoutEffect(() => {
    if (isSearching && selectedIndex < 0) scrollTo(0);
  }, [asked?.search]);

  const row = rows.find(({ id }) => id === selected);
  const onKeyDown = (event: KeyboardEvent): void => {
    const index = wanted.current ?? (row ? first + rows.indexOf(row) : selectedIndex);
    const page = Math.floor((list.current?.clientHeight ?? 0) / ROW_HEIGHT) - 1;
    const actions: Record<string, () => unknown> = {
      ArrowDown: () => moveTo(index + 1),
      ArrowUp: () => moveTo(index - 1),
      PageDown: () => moveTo(index + page),
      PageUp: () => moveTo(index - page),
      Home: () => moveTo(0),
      End: () => moveTo(total - 1),
      ArrowRight: () => row?.hasChildren && (row.isOpen ? moveTo(index + 1) : props.onToggle(row.id, true)),
      ArrowLeft: () =>
        row && (row.isOpen && row.hasChildren ? props.onToggle(row.id, false) : props.onSelectParent(row.id)),
      Enter: () => row && (isSearching ? props.onReveal(row.id) : props.onToggle(row.id, !row.isOpen)),
      Escape: () => props.onSearch(''),
      '*': () => row && props.onUnfold(row.id),
    };
    const action = event.ctrlKey || event.metaKey || event.altKey ? undefined : actions[event.key];
    if (action === undefined) return;
    event.preventDefault();
    action();
  };
  const onSearchKey = (event: KeyboardEvent): void => {
    if (event.key !== 'Enter' && event.key !== 'ArrowDown') return;
    event.preventDefault();
    list.current?.focus();
    if (asked?.search === props.search) moveTo(Math.max(0, selectedIndex));
    else wanted.current = 0;
  };

  const show = (each: Row, index: number): VNode => (
    <div
      key={each.id}
      id={`row-${each.id}`}
      role="treeitem"
      aria-level={each.depth + 1}
      aria-selected={each.id === selected}
      aria-expanded={each.hasChildren ? each.isOpen : undefined}
      style={{ top: `${(first + index) * ROW_HEIGHT}px`, paddingLeft: `${4 + each.depth * 14}px` }}
      onClick={() => props.onSelect(each.id)}
      onMouseEnter={() => props.onHover(each.id)}
      onDblClick={() => (isSearching ? props.onReveal(each.id) : props.onToggle(each.id, !each.isOpen))}
    >
      <span
        class="twisty"
        onClick={() => each.hasChildren && props.onToggle(each.id, !each.isOpen)}
        onDblClick={(event) => event.stopPropagation()}
      />
      <ObjectName of={each} />
      {each.problem && (
        <span class="problem" title={each.problem}>
          {each.problem}
        </span>
      )}
    </div>
  );
  return (
    <section class="tree-pane" aria-label="Objects">
      <div class="tools">
        <input
          ref={props.searchField}
          type="search"
          aria-label="Search the tree"
          placeholder="Search by class, #identifier or text"
          maxLength={200}
          value={props.search}
          onInput={({ currentTarget }) => props.onSearch(currentTarget.value)}
          onKeyDown={onSearchKey}
        />
      </div>
      <div
        ref={list}
        class="scroll"
        role="tree"
        tabIndex={0}
        aria-label="Objects"
        aria-activedescendant={row && `row-${row.id}`}
        onScroll={measure}
        onKeyDown={onKeyDown}
      >
        <div class="rows" style={{ height: `${total * ROW_HEIGHT}px` }} onMouseLeave={() => props.onHover(null)}>
          {rows.map(show)}
        </div>
        {tree && total === 0 && (
          <p class="empty">{isSearching ? 'Nothing matches.' : 'Nothing to show yet. Windows appear as they open.'}</p>
        )}
      </div>
      <div class="foot">
        <footer>{tree && footerText(tree, isSearching)}</footer>
        <label title="The views that controls make for themselves, such as a button's label">
          <input
            type="checkbox"
            checked={props.showsPrivate}
            onChange={({ currentTarget }) => props.onShowPrivate(currentTarget.checked)}
          />
          Private views
        </label>
      </div>
    </section>
  );
}
