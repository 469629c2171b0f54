// A control for each kind of value. Each gives text, which the process converts.
import type { TargetedEvent, TargetedKeyboardEvent, VNode } from 'preact';
import { useRef, useState } from 'preact/hooks';
import type { Key } from '../protocol';

/** Gives the edit's number, or undefined if the text was refused. */
export type Commit = (text: string, replaces?: number | null) => Promise<number | undefined>;

interface Props {
  of: Key;
  commit: Commit;
  isInvalid: boolean;
  onCancel(): void;
}

type Field = HTMLInputElement | HTMLTextAreaElement;

/** For a drag or a held key: one request at a time, only the newest text, and one edit to undo until `end`. */
function useGesture(commit: Commit): { move(text: string): Promise<void>; end(): void } {
  const state = useRef({ queue: Promise.resolve(), newest: '', edit: null as number | null }).current;
  return {
    move(text) {
      state.newest = text;
      return (state.queue = state.queue.then(async () => {
        if (state.newest === text) state.edit = (await commit(text, state.edit)) ?? state.edit;
      }));
    },
    end() {
      state.queue = state.queue.then(() => void (state.edit = null));
    },
  };
}

/** Adds to the number at the caret. Gives false if there is none. */
function nudge(field: Field, step: number): boolean {
  const caret = field.selectionStart ?? 0;
  const numbers = [...field.value.matchAll(/(?<!\S)-?\d+(\.\d+)?(?!\S)/g)];
  const found = numbers.find((match) => caret <= match.index + match[0].length) ?? numbers.at(-1);
  if (found === undefined) return false;
  const next = String(Number((Number(found[0]) + step).toFixed(6)));
  field.setRangeText(next, found.index, found.index + found[0].length, 'select');
  return true;
}

function TextEditor({ of: { name, type, value }, commit, isInvalid, onCancel }: Props): VNode {
  // While there is a draft, the program's changes do not overwrite it.
  const [draft, setDraft] = useState<string>();
  const sent = useRef<string | undefined>(undefined);
  const gesture = useGesture(commit);
  const text = value.kind ? '' : value.text;
  const settle = (given: string): void => setDraft((now) => (now === given ? undefined : now));
  const cancel = (): void => {
    setDraft(undefined);
    onCancel();
  };
  const finish = (): void => {
    gesture.end();
    if (draft === undefined || draft === sent.current) return;
    if (draft === text && !value.kind) return cancel();
    sent.current = draft;
    void commit(draft).then((edit) => edit === undefined || settle(draft));
  };
  const onKeyDown = (event: TargetedKeyboardEvent<Field>): void => {
    const { key, shiftKey, altKey, currentTarget: field } = event;
    const step = (Number(key === 'ArrowUp') - Number(key === 'ArrowDown')) * (shiftKey ? 10 : altKey ? 0.1 : 1);
    if (event.isComposing) return;
    if (key === 'Enter' && !shiftKey) finish();
    else if (key === 'Escape') cancel();
    else if (step !== 0 && !/String|Color/.test(type) && nudge(field, step)) {
      const next = (sent.current = field.value);
      setDraft(next);
      void gesture.move(next).then(() => settle(next));
    } else return;
    event.preventDefault();
  };
  const shared = {
    class: draft === undefined ? undefined : 'draft',
    'aria-label': name,
    'aria-invalid': isInvalid,
    placeholder: value.kind === 'nil' ? 'nil' : value.kind && value.text,
    spellcheck: false,
    value: draft ?? text,
    onInput({ currentTarget }: TargetedEvent<Field>) {
      sent.current = undefined;
      setDraft(currentTarget.value);
    },
    onKeyDown,
    onBlur: finish,
  };
  return /[\r\n]/.test(text) ? <textarea rows={3} {...shared} /> : <input type="text" autocomplete="off" {...shared} />;
}

function ColorEditor(props: Props): VNode {
  const { name, value } = props.of;
  const gesture = useGesture(props.commit);
  const [picking, setPicking] = useState<string>();
  const { color = '#00000000' } = value;
  // The picker has no opacity, so the colour keeps its own, unless that would hide the choice.
  const opacity = color.slice(7).replace(/ff|00/, '');
  return (
    <>
      <input
        type="color"
        class={color.endsWith('00') ? 'clear' : undefined}
        aria-label={`Pick ${name}`}
        value={picking ?? color.slice(0, 7)}
        onInput={({ currentTarget: { value: picked } }) => {
          setPicking(picked);
          void gesture.move(picked + opacity).then(() => setPicking((now) => (now === picked ? undefined : now)));
        }}
        onChange={gesture.end}
      />
      <TextEditor {...props} />
    </>
  );
}

function EnumEditor({ of: { name, value, choices = [] }, commit }: Props): VNode {
  return (
    <select aria-label={name} value={value.text} onChange={({ currentTarget }) => void commit(currentTarget.value)}>
      {!choices.includes(value.text) && <option disabled>{value.text}</option>}
      {choices.map((choice) => (
        <option key={choice} value={choice}>
          {choice}
        </option>
      ))}
    </select>
  );
}

function MaskEditor(props: Props): VNode {
  const { name, value, choices = [] } = props.of;
  const [isOpen, setOpen] = useState(false);
  const present = value.text.split(' ');
  const toggle = (choice: string, isOn: boolean): void => {
    const chosen = isOn ? [...present, choice] : present.filter((each) => each !== choice);
    void props.commit(chosen.join(' ') || 'none');
  };
  return (
    <>
      <TextEditor {...props} />
      <button class="icon" aria-label={`Choose ${name}`} aria-expanded={isOpen} onClick={() => setOpen(!isOpen)}>
        ▾
      </button>
      {isOpen && (
        <div class="choices" role="group" aria-label={`Choices of ${name}`}>
          {choices.map((choice) => (
            <label key={choice}>
              <input
                type="checkbox"
                checked={present.includes(choice)}
                onChange={({ currentTarget }) => toggle(choice, currentTarget.checked)}
              />
              {choice}
            </label>
          ))}
        </div>
      )}
    </>
  );
}

function FlagEditor({ of: { name, value }, commit }: Props): VNode {
  return (
    <input
      type="checkbox"
      aria-label={name}
      checked={value.text === 'yes'}
      onChange={({ currentTarget }) => void commit(currentTarget.checked ? 'yes' : 'no')}
    />
  );
}

const EDITORS = { text: TextEditor, flag: FlagEditor, color: ColorEditor, enum: EnumEditor, mask: MaskEditor };

export function Editor(props: Props): VNode {
  const Control = EDITORS[props.of.editor ?? 'text'];
  return <Control {...props} />;
}
