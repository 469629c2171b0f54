/** A numeric struct as nested fields, each leaf being the parser of one number. */
export type Shape = ((text: string) => unknown) | readonly Shape[];

type Leaf = Exclude<Shape, readonly Shape[]>;

function leaves(shape: Shape): Leaf[] {
  return typeof shape === 'function' ? [shape] : shape.flatMap(leaves);
}

function outline(shape: Shape): string {
  return typeof shape === 'function' ? 'n' : `{${shape.map(outline).join(',')}}`;
}

/** Parses `1 2 3 4`, `1, 2, 3, 4` or `{{1,2},{3,4}}` into arrays nested like the shape. */
export function parseStruct(text: string, shape: Shape): unknown {
  const fields = leaves(shape);
  const tight = text
    .split(/([{},])/)
    .map((part) => part.trim().replace(/\s+/g, ' '))
    .join('');
  const written = tight.replace(/[^{}, ]+/g, 'n');

  // One kind of separator throughout, so that the decimal commas of `1,5 2,5` are not four fields.
  const flat = fields.map(() => 'n');
  const lists = [flat.join(' '), flat.join(',')];
  const nested = outline(shape);
  const forms = [...lists, ...lists.map((list) => `{${list}}`), nested];
  if (!forms.includes(written)) {
    throw new TypeError(`expected ${String(fields.length)} numbers, as ${flat.join(' ')} or ${nested}`);
  }

  const numbers = (tight.match(/[^{}, ]+/g) ?? []).reverse();
  const fill = (part: Shape): unknown => (typeof part === 'function' ? part(numbers.pop() ?? '') : part.map(fill));
  return fill(shape);
}
