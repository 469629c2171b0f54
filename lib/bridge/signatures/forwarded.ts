// The type of a message that goes through forwardInvocation:. Nothing tells which class will get it, so declarations
// count where all the classes that have one agree.
import { compatibleCalls } from '../../encoding/compare';
import type { CallType, TypeNode } from '../../encoding/node';
import { behaviourVersion, type ClassInfo } from '../objects/class-info';
import { declarationsOfAnyClass, declaredType, methodType } from './declarations';

/** The class of an object is left out: an unrelated method's would refuse good arguments. */
function isWorthTaking(node: TypeNode): boolean {
  return node.kind !== 'object' || node.className === 'Protocol';
}

function agreed<Value>(values: readonly Value[]): Value | undefined {
  const text = JSON.stringify(values[0]);
  return values.every((value) => JSON.stringify(value) === text) ? values[0] : undefined;
}

/** Of two blocks that differ only in the classes of their objects, either will do. */
function agreedNode(encoded: TypeNode, nodes: readonly TypeNode[]): TypeNode {
  const signatures = nodes.flatMap((node) => (node.kind === 'block' && node.signature) || []);
  const [signature] = signatures;
  const isOneBlock = signature && signatures.every((other) => compatibleCalls(other, signature));
  const node = isOneBlock ? nodes.find((each) => each.kind === 'block' && each.signature) : agreed(nodes);
  return node && isWorthTaking(node) ? node : encoded;
}

function withAgreedDeclarations(own: CallType, selector: string): CallType {
  const types = declarationsOfAnyClass(selector).filter((type) => compatibleCalls(type, own));
  if (types.length === 0) return own;
  const returns = agreedNode(
    own.returns,
    types.map((type) => type.returns),
  );
  return {
    ...own,
    // Taking a result for the caller's own could free it twice. The reverse could only leak it.
    returns: returns.transfers ? own.returns : returns,
    owned: agreed(types.map((type) => type.owned)) === false ? false : own.owned,
    args: own.args.map((node, index) =>
      agreedNode(
        node,
        types.map((type) => type.args[index] as TypeNode),
      ),
    ),
    variadic: types.find((type) => type.variadic)?.variadic,
  };
}

const known = new Map<string, CallType>();
let knownVersion = 0;

export function forwardedType(info: ClassInfo, selector: string, encoding: string): CallType {
  if (declaredType(info, selector) !== undefined) return methodType(info, selector, encoding);
  if (knownVersion !== behaviourVersion()) known.clear();
  knownVersion = behaviourVersion();
  const key = `${info.handle} ${selector} ${encoding}`;
  const type = known.get(key) ?? withAgreedDeclarations(methodType(info, selector, encoding), selector);
  known.set(key, type);
  return type;
}
