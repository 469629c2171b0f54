// Handlers see C strings as text. Text loses the bytes that are not UTF-8, so a string that a hook passes on unchanged
// goes on as the very pointer that came.
import { NativePointer, textAt } from '../bridge';
import type { CallType, TypeNode } from '../encoding/node';

export function hasCStrings({ returns, args }: CallType): boolean {
  return [returns, ...args].some((node) => node.kind === 'string');
}

/** The same call, with its C strings read as pointers. */
export function withBarePointers(type: CallType): CallType {
  const bare = (node: TypeNode): TypeNode => (node.kind === 'string' ? { ...node, isOpaque: true } : node);
  return { ...type, returns: bare(type.returns), args: type.args.map(bare) };
}

/** For one call. */
export class CStrings {
  private readonly pointers = new Map<string, NativePointer>();

  constructor(private readonly type: CallType) {}

  private toText(value: unknown, node: TypeNode | undefined): unknown {
    if (node?.kind !== 'string' || !NativePointer.is(value)) return value;
    const text = textAt(value.address) as string;
    this.pointers.set(text, value);
    return text;
  }

  private toPointer(value: unknown, node: TypeNode | undefined): unknown {
    return (node?.kind === 'string' && typeof value === 'string' && this.pointers.get(value)) || value;
  }

  showArguments(args: unknown[]): unknown[] {
    return args.map((arg, index) => this.toText(arg, this.type.args[index]));
  }

  passArguments(args: unknown[]): unknown[] {
    return args.map((arg, index) => this.toPointer(arg, this.type.args[index]));
  }

  showResult(result: unknown): unknown {
    return this.toText(result, this.type.returns);
  }

  passResult(result: unknown): unknown {
    return this.toPointer(result, this.type.returns);
  }
}
