// What several panes show.
import type { ComponentChildren, VNode } from 'preact';
import type { Summary } from '../protocol';

export function ObjectName({ of: { className, identifier, label, isHidden } }: { of: Summary }): VNode {
  return (
    <span class={isHidden ? 'object hidden' : 'object'}>
      <span class="class">{className}</span>
      {identifier && <span class="identifier">#{identifier}</span>}
      {label && <bdi class="label"> {label}</bdi>}
      {isHidden && <span class="tag"> hidden</span>}
    </span>
  );
}

interface TabsProps<Name extends string> {
  /** Each tab's name, and the count beside it. */
  tabs: Record<Name, number>;
  current: Name;
  onChange: (name: NoInfer<Name>) => void;
  children?: ComponentChildren;
}

export function Tabs<Name extends string>({ tabs, current, onChange, children }: TabsProps<Name>): VNode {
  const names = Object.keys(tabs) as Name[];
  const onKeyDown = (event: KeyboardEvent): void => {
    const step = Number(event.key === 'ArrowRight') - Number(event.key === 'ArrowLeft');
    if (step === 0) return;
    const index = (names.indexOf(current) + step + names.length) % names.length;
    onChange(names[index] ?? current);
    (event.currentTarget as HTMLElement).querySelectorAll('button')[index]?.focus();
  };
  return (
    <div class="tools tabs">
      <div role="tablist" onKeyDown={onKeyDown}>
        {names.map((name) => (
          <button
            role="tab"
            aria-selected={name === current}
            tabIndex={name === current ? 0 : -1}
            onClick={() => onChange(name)}
          >
            {name}
            {tabs[name] > 0 && <span class="count">{tabs[name]}</span>}
          </button>
        ))}
      </div>
      {children}
    </div>
  );
}

export function Problem({ text }: { text: string }): VNode | null {
  return text === '' ? null : (
    <p class="problem" role="alert">
      {text}
    </p>
  );
}
