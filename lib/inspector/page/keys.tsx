// The selected object's keys, by the class that introduces them.
import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import type { Edit, Id, Key } from '../protocol';
import { type Act, messageOf } from './client';
import { type Commit, Editor } from './editors';
import { Problem } from './parts';

interface Props {
  id: Id;
  edits: Edit[];
  act: Act;
  onReveal(id: Id): void;
}

const isUnread = ({ value: { kind } }: Key): boolean => kind === 'unread' || kind === 'unsafe';

function KeyRow({ of: key, id, edits, act, onReveal }: Props & { of: Key }): VNode {
  const [problem, setProblem] = useState('');
  const { name, type, value, editor } = key;
  const report = <Result,>(work: Promise<Result>): Promise<Result | undefined> => {
    setProblem('');
    return work.catch((error: unknown) => void setProblem(messageOf(error).replace(/^Cannot set "[^"]*": /, '')));
  };
  const commit: Commit = (text, replaces = null) => report(act('edit', { id, key: name, text, replaces }));
  const last = edits.findLast((edit) => edit.key === name);

  function content(): VNode {
    const { id: linked, kind, text } = value;
    if (kind === 'unsafe')
      return (
        <i title="Its holder may not have retained this object, and reading one that is gone would crash">
          not safe to read
        </i>
      );
    if (kind === 'unread') {
      const read = (): void => void report(act('read', { id, key: name }));
      return (
        <button class="link" aria-label={`Read ${name}`} title="Runs the getter once" onClick={read}>
          (…)
        </button>
      );
    }
    if (linked !== undefined)
      return (
        <button class="link" onClick={() => onReveal(linked)}>
          {text}
        </button>
      );
    if (kind === 'lines') return <pre aria-label={name}>{text}</pre>;
    if (kind === 'error') return <span class="problem">{text}</span>;
    if (editor) return <Editor of={key} commit={commit} isInvalid={problem !== ''} onCancel={() => setProblem('')} />;
    return kind ? <i>{text || 'nil'}</i> : <span class="fixed">{text}</span>;
  }
  return (
    <div class={`key${last ? ' edited' : ''}${value.kind === 'lines' ? ' wide' : ''}`}>
      <span class="name" title={`${name}: ${type}`}>
        {name}
      </span>
      <div class="value">{content()}</div>
      {last && (
        <button class="icon" aria-label={`Undo ${name}`} title="Undo" onClick={() => void report(act('undo', last))}>
          ↺
        </button>
      )}
      <Problem text={problem} />
    </div>
  );
}

function Group({
  owner,
  keys,
  isFiltered,
  ...props
}: Props & { owner: string; keys: Key[]; isFiltered: boolean }): VNode {
  const [showsAll, setShowsAll] = useState(false);
  const shown = showsAll || isFiltered ? keys : keys.filter((key) => !isUnread(key));
  return (
    <section>
      <h3>{owner}</h3>
      {shown.map((key) => (
        <KeyRow key={key.name} of={key} {...props} />
      ))}
      {!isFiltered && keys.some(isUnread) && (
        <button class="link more" aria-expanded={showsAll} onClick={() => setShowsAll(!showsAll)}>
          {showsAll ? 'Hide unread keys' : `${keys.length - shown.length} more, not read`}
        </button>
      )}
    </section>
  );
}

export function KeyList({ keys, filter, ...props }: Props & { keys: Key[]; filter: string }): VNode {
  const matching = keys.filter(({ name }) => name.toLowerCase().includes(filter));
  if (matching.length === 0) return <p class="empty">{filter ? 'No key matches.' : 'This object has no keys.'}</p>;
  return (
    <>
      {Array.from(new Set(matching.map(({ owner }) => owner)), (owner) => (
        <Group
          key={owner}
          owner={owner}
          keys={matching.filter((key) => key.owner === owner)}
          isFiltered={filter !== ''}
          {...props}
        />
      ))}
    </>
  );
}
