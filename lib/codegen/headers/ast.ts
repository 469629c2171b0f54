/** The part of clang's JSON AST that the generator reads, and a reader that never holds all of it. */

interface Location {
  offset?: number;
  tokLen?: number;
}

interface Reference {
  id: string;
  name?: string;
}

interface Spelling {
  qualType: string;
}

export interface AstNode extends Reference {
  kind: string;
  loc?: Location;
  range?: { begin: Location; end: Location };
  inner?: AstNode[];
  type?: Spelling;
  returnType?: Spelling;
  fixedUnderlyingType?: Spelling;
  super?: Reference;
  interface?: Reference;
  protocols?: Reference[];
  referencedDecl?: Reference;
  /** Of a type that names a declaration. */
  decl?: Reference;
  isImplicit?: boolean;
  instance?: boolean;
  variadic?: boolean;
  inline?: boolean;
  isBitfield?: boolean;
  completeDefinition?: boolean;
  storageClass?: string;
  tls?: string;
  tagUsed?: string;
  opcode?: string;
  castKind?: string;
  value?: string | number | boolean;
}

export function childrenOf(node: AstNode, kind: string): AstNode[] {
  return node.inner?.filter((child) => child.kind === kind) ?? [];
}

export function hasChild(node: AstNode, kind: string): boolean {
  return node.inner?.some((child) => child.kind === kind) ?? false;
}

/** The initializer of a variable or an enumerator, or the width of a bit field. */
export function expressionOf(node: AstNode): AstNode | undefined {
  return node.inner?.find((child) => !/(Attr|Comment)$/.test(child.kind));
}

/** The node and everything in it. */
export function descendantsOf(node: AstNode): AstNode[] {
  return [node, ...(node.inner ?? []).flatMap(descendantsOf)];
}

/** The name of the function that a call expression calls. */
export function calleeOf(call: AstNode): string | undefined {
  return descendantsOf(call.inner?.[0] ?? call).find(({ kind }) => kind === 'DeclRefExpr')?.referencedDecl?.name;
}

// clang indents by two spaces a level and escapes newlines in strings, so these mark top-level declarations alone.
const OPENING = Buffer.from('\n    {\n');
const CLOSING = Buffer.from('\n    }');

/** Yields each top-level declaration of a dump, which as a whole can be longer than a string may be. */
export async function* topLevelDeclarations(dump: AsyncIterable<Buffer>): AsyncGenerator<AstNode> {
  let pieces: Buffer[] = [];
  let unsearched: Buffer = Buffer.alloc(0);
  for await (const chunk of dump) {
    let rest = Buffer.concat([unsearched, chunk]);
    for (let end = rest.indexOf(CLOSING); end !== -1; end = rest.indexOf(CLOSING)) {
      const text = Buffer.concat([...pieces, rest.subarray(0, end + CLOSING.length)]);
      pieces = [];
      rest = rest.subarray(end + CLOSING.length);
      yield JSON.parse(text.toString('utf8', text.indexOf(OPENING))) as AstNode;
    }
    // A closing mark may straddle two chunks.
    const searched = Math.max(0, rest.length - CLOSING.length);
    pieces.push(rest.subarray(0, searched));
    unsearched = rest.subarray(searched);
  }
}
