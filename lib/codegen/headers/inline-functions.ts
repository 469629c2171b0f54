/** Recognizes the inline functions that need no code: those that only build a struct, or give a variable's address. */

import { hasNamedFields } from '../memory-types';
import type { CType, Filling, InlineBody } from '../model';
import { calleeOf, childrenOf, descendantsOf, expressionOf } from './ast';
import type { AstNode } from './ast';
import { evaluate } from './constant-value';
import type { ValueScope } from './constant-value';

/** A struct variable whose fields are not all set yet. */
type Draft = Filling | { fields: Record<string, Draft | undefined> };

export function inlineBodyOf(node: AstNode, returns: CType, scope: ValueScope): InlineBody | undefined {
  const statements = childrenOf(node, 'CompoundStmt')[0]?.inner ?? [];
  const last = statements.at(-1);
  const result = last?.kind === 'ReturnStmt' ? last.inner?.[0] : undefined;
  if (!result || node.variadic) return undefined;
  const parameters = childrenOf(node, 'ParmVarDecl');

  if (returns.kind === 'pointer' || returns.kind === 'object') {
    const addressOf = statements.length === 1 && parameters.length === 0 ? variableAddressedBy(result) : undefined;
    return addressOf === undefined ? undefined : { addressOf };
  }
  if (returns.kind !== 'record' || !parameters.every((each) => isNumber(scope.typeOf(each)))) return undefined;
  const builder = new StructBuilder(parameters, scope);
  const builds = statements.slice(0, -1).every((each) => builder.follow(each)) && builder.valueOf(result, returns);
  return builds && isComplete(builds) ? { builds } : undefined;
}

function isNumber(type: CType): boolean {
  return type.kind === 'integer' || type.kind === 'float';
}

/** Without the parentheses and casts that change no value. */
function bare(node: AstNode): AstNode {
  const isPlain =
    /^(ParenExpr|CompoundLiteralExpr)$/.test(node.kind) ||
    /^(LValueToRValue|NoOp|BitCast|CPointerToObjCPointerCast)$/.test(node.castKind ?? '');
  return isPlain && node.inner?.[0] ? bare(node.inner[0]) : node;
}

function variableAddressedBy(result: AstNode): string | undefined {
  const { opcode, kind, inner: [operand] = [] } = bare(result);
  return kind === 'UnaryOperator' && opcode === '&' && operand ? bare(operand).referencedDecl?.name : undefined;
}

function isComplete(draft: Draft | undefined): draft is Filling {
  if (typeof draft !== 'object') return draft !== undefined;
  return 'argument' in draft || Object.values(draft.fields).every(isComplete);
}

/** Whether it changes nothing, and calls nothing but what ends in an exception, as GNUstep's `NSMakeRange` does. */
function onlyChecks(node: AstNode): boolean {
  return descendantsOf(node).every((each) => {
    if (each.kind === 'CallExpr') return /raise|assert|abort/i.test(calleeOf(each) ?? '');
    const isStep = /Stmt$/.test(each.kind) && !/^(If|Compound|Decl)Stmt$/.test(each.kind);
    return (
      !isStep &&
      !/^(CompoundAssignOperator|ObjCMessageExpr)$/.test(each.kind) &&
      !/^(=|\+\+|--)$/.test(each.opcode ?? '')
    );
  });
}

class StructBuilder {
  /** By the id of its declaration. */
  private readonly locals = new Map<string, Draft | undefined>();

  constructor(
    private readonly parameters: AstNode[],
    private readonly scope: ValueScope,
  ) {}

  /** Whether the statement is one that it understands. */
  follow(statement: AstNode): boolean {
    if (statement.kind === 'DeclStmt') return (statement.inner ?? []).every((each) => this.declare(each));
    if (statement.kind === 'IfStmt') return onlyChecks(statement);
    const [target, value] = statement.inner ?? [];
    if (statement.opcode !== '=' || target?.kind !== 'MemberExpr' || !value) return false;
    const fields = this.fieldsOf(target.inner?.[0]);
    const filling = this.valueOf(value, this.scope.typeOf(target));
    if (!fields || filling === undefined) return false;
    fields[target.name ?? ''] = filling;
    return true;
  }

  valueOf(node: AstNode, type: CType): Draft | undefined {
    const expression = bare(node);
    const id = expression.referencedDecl?.id ?? '';
    if (expression.kind === 'ImplicitValueInitExpr') return filled(type, 0);
    if (this.locals.has(id)) return structuredClone(this.locals.get(id));
    if (type.kind === 'record') {
      if (expression.kind !== 'InitListExpr' || !hasNamedFields(type.record)) return undefined;
      const fields = (type.record.fields ?? []).map((field, index) => {
        const item = expression.inner?.[index];
        return [field.name, item && this.valueOf(item, field.type)] as const;
      });
      return { fields: Object.fromEntries(fields) };
    }
    const argument = this.parameters.findIndex((parameter) => parameter.id === id);
    if (argument >= 0) return { argument };
    return isNumber(type) ? this.constantIn(node) : undefined;
  }

  private constantIn(node: AstNode): number | undefined {
    // Constants are looked up by name, and a parameter or a local variable may hide one.
    const isLocal = (id = ''): boolean =>
      this.locals.has(id) || this.parameters.some((parameter) => parameter.id === id);
    const value = descendantsOf(node).some((each) => isLocal(each.referencedDecl?.id))
      ? undefined
      : evaluate(node, this.scope);
    if (typeof value === 'bigint') return Number.isSafeInteger(Number(value)) ? Number(value) : undefined;
    return typeof value === 'number' && Number.isFinite(value) ? value : undefined;
  }

  private declare(node: AstNode): boolean {
    if (node.kind !== 'VarDecl' || node.storageClass || !onlyChecks(node)) return false;
    const type = this.scope.typeOf(node);
    const initializer = expressionOf(node);
    this.locals.set(node.id, initializer ? this.valueOf(initializer, type) : filled(type, undefined));
    return true;
  }

  /** Those of a local struct, or of a struct in one. */
  private fieldsOf(node: AstNode | undefined): Record<string, Draft | undefined> | undefined {
    const draft =
      node?.kind === 'MemberExpr'
        ? this.fieldsOf(node.inner?.[0])?.[node.name ?? '']
        : this.locals.get(node?.referencedDecl?.id ?? '');
    return typeof draft === 'object' && 'fields' in draft ? draft.fields : undefined;
  }
}

/** A value of the type, with each of its numbers set to `number`. */
function filled(type: CType, number: number | undefined): Draft | undefined {
  if (type.kind !== 'record') return isNumber(type) ? number : undefined;
  if (!hasNamedFields(type.record)) return undefined;
  return {
    fields: Object.fromEntries((type.record.fields ?? []).map((each) => [each.name, filled(each.type, number)])),
  };
}
