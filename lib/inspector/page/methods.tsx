// The selected object's methods, each with a switch that traces it.
import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import type { ClassMethods, Id, TracedMethod } from '../protocol';
import { type Act, messageOf } from './client';
import { Problem } from './parts';

interface Props {
  id: Id;
  filter: string;
  traces: TracedMethod[];
  act: Act;
}

function MethodRow({ of: method, id, traces, act }: Props & { of: ClassMethods['methods'][number] }): VNode {
  // An object, so that the same refusal twice still draws the switch again.
  const [problem, setProblem] = useState({ text: '' });
  const { selector, types, isTraceable } = method;
  const toggle = (isOn: boolean): void => {
    act('trace', { id, selector, isOn }).catch((error: unknown) => setProblem({ text: messageOf(error) }));
  };
  return (
    <div class="method">
      <label title={`${selector} ${types}`}>
        <input
          type="checkbox"
          aria-label={`Trace ${selector}`}
          disabled={!isTraceable}
          checked={traces.some((each) => each.selector === selector)}
          onChange={({ currentTarget }) => toggle(currentTarget.checked)}
        />
        <span class="name">{selector}</span>
        <span class="types">{types}</span>
      </label>
      <Problem text={problem.text} />
    </div>
  );
}

function Group({
  of: { className, methods },
  isFirst,
  ...props
}: Props & { of: ClassMethods; isFirst: boolean }): VNode {
  const [isOpen, setOpen] = useState(isFirst);
  const isShown = isOpen || props.filter !== '';
  return (
    <section>
      <h3>
        <button aria-expanded={isShown} onClick={() => setOpen(!isOpen)}>
          <span class="twisty" />
          {className}
          <span class="count">{methods.length}</span>
        </button>
      </h3>
      {isShown && methods.map((method) => <MethodRow key={method.selector} of={method} {...props} />)}
    </section>
  );
}

export function MethodList({ classes, ...props }: Props & { classes: ClassMethods[] }): VNode {
  // An override hides what it overrides, and private methods come last.
  const seen = new Set<string>();
  const groups = classes
    .map(({ className, methods }) => ({
      className,
      methods: methods
        .filter(({ selector }) => seen.size < seen.add(selector).size && selector.toLowerCase().includes(props.filter))
        .sort((first, second) => Number(/^[_.]/.test(first.selector)) - Number(/^[_.]/.test(second.selector))),
    }))
    .filter(({ methods }) => methods.length > 0);
  return (
    <>
      <p class="hint">
        {groups.length === 0 && props.filter
          ? 'No method matches.'
          : 'Tick a method to trace its calls on this object.'}
      </p>
      {groups.map((group, index) => (
        <Group key={group.className} of={group} isFirst={index === 0} {...props} />
      ))}
    </>
  );
}
