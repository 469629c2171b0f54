/** Builds the model from clang's top-level declarations, one at a time. */

import { emptyApi, objectType } from '../model';
import type { Api, ClassPart, ConstantValue, CType, Declaration, Method, ObjectType, Parameter } from '../model';
import { childrenOf, expressionOf } from './ast';
import type { AstNode } from './ast';
import { conventionsOf, declarationOf, stringIn } from './attributes';
import { asResult, decayed, parseCType } from './c-type';
import type { TypeScope } from './c-type';
import { evaluate } from './constant-value';
import { startOf } from './source';
import type { Source } from './source';
import { TypeTable } from './type-table';

export class ApiReader {
  private readonly api: Api = emptyApi();
  private readonly types = new TypeTable(this.api, (node) => this.describe(node));
  /** Read late, because a typedef written inside an `@interface` follows it in the dump. */
  private openContainer?: AstNode;

  constructor(
    private readonly source: Source,
    private readonly platform: string,
  ) {}

  add(node: AstNode): void {
    if (node.isImplicit) return;
    switch (node.kind) {
      case 'TypedefDecl':
        this.types.addTypedef(node, this.typeParametersAround(node));
        break;
      case 'RecordDecl':
        this.types.addRecord(node);
        break;
      case 'EnumDecl':
        this.types.addEnumeration(node);
        break;
      case 'VarDecl':
        this.addVariable(node);
        break;
      case 'FunctionDecl':
        this.addFunction(node);
        break;
      case 'ObjCInterfaceDecl':
      case 'ObjCCategoryDecl':
      case 'ObjCProtocolDecl':
        this.addOpenContainer();
        this.openContainer = node;
        break;
    }
  }

  finish(): Api {
    this.addOpenContainer();
    return this.api;
  }

  /** Of the enumerators and static constants, by name. */
  values(): ReadonlyMap<string, ConstantValue> {
    return this.types.values;
  }

  private addOpenContainer(): void {
    const node = this.openContainer;
    this.openContainer = undefined;
    if (node?.kind === 'ObjCInterfaceDecl') this.addClass(node);
    if (node?.kind === 'ObjCProtocolDecl') this.addProtocol(node);
    if (node?.kind === 'ObjCCategoryDecl')
      this.api.classes.get(node.interface?.name ?? '')?.parts.push(this.partOf(node));
  }

  private typeParametersAround(node: AstNode): string[] {
    const container = this.openContainer;
    return container && startOf(node) < (container.range?.end.offset ?? 0) ? typeParametersOf(container) : [];
  }

  private describe(node: AstNode): Declaration {
    return declarationOf(node, this.source, this.platform);
  }

  private addVariable(node: AstNode): void {
    const variable = { ...this.describe(node), type: asResult(this.types.typeOf(node)) };
    if (node.tls) {
      this.api.unread.push({ ...variable, reason: 'threadLocal' });
      return;
    }
    if (node.storageClass !== 'static') {
      this.api.variables.set(variable.name, variable);
      return;
    }
    const initializer = expressionOf(node);
    const value = initializer && evaluate(initializer, this.types);
    if (value === undefined) {
      this.api.unread.push({ ...variable, reason: 'value' });
      return;
    }
    this.types.values.set(variable.name, value);
    this.api.variables.set(variable.name, { ...variable, value });
  }

  private addFunction(node: AstNode): void {
    const type = this.types.typeOf(node);
    const name = node.name ?? '';
    // Such a function has no symbol to call.
    if (node.storageClass === 'static' || node.inline) {
      this.api.functions.delete(name);
      this.api.unread.push({ ...this.describe(node), reason: 'inline' });
      return;
    }
    const [label] = childrenOf(node, 'AsmLabelAttr');
    this.api.functions.set(name, {
      ...this.describe(node),
      ...conventionsOf(node, this.source, this.parametersOf(node, this.types)),
      symbol: label ? this.symbolOf(label) : name,
      // Where the whole type is unsupported, it stands as the result, and so gives the reason to leave the function out.
      returns: type.kind === 'function' ? asResult(type.returns) : type,
    });
  }

  private symbolOf(label: AstNode): string {
    const start = startOf(label);
    const symbol = stringIn(this.source.slice(start, start + 1000).split(')', 1)[0] ?? '');
    // Mach-O puts an underscore before C's names, and dlsym adds it again.
    return this.platform === 'linux' ? symbol : symbol.replace(/^_/, '');
  }

  /** A forward declaration looks the same in the dump, but for its text. */
  private isDefinition(node: AstNode): boolean {
    return /(^|[@\s])end$/.test(this.source.textOf(node).slice(-5)) && this.source.textOf(node).includes('@', 1);
  }

  private addClass(node: AstNode): void {
    if (!this.isDefinition(node)) return;
    this.api.classes.set(node.name ?? '', {
      ...this.describe(node),
      superclass: this.superclassOf(node),
      typeParameters: typeParametersOf(node),
      parts: [this.partOf(node)],
    });
  }

  private superclassOf(node: AstNode): ObjectType | undefined {
    const name = node.super?.name;
    if (!name) return undefined;
    const written = new RegExp(`:\\s*${name.replaceAll('$', '\\$')}\\s*(<(?:[^<>]|<(?:[^<>]|<[^<>]*>)*>)*>)`);
    const typeArguments = written.exec(this.source.textOf(node))?.[1] ?? '';
    const type = parseCType(`${name}${typeArguments} *`, this.scopeOf(node));
    return type.kind === 'object' ? { ...type, protocols: [] } : objectType(name);
  }

  private addProtocol(node: AstNode): void {
    if (!this.isDefinition(node)) return;
    const isOptional = (method: AstNode): boolean =>
      this.source
        .slice(startOf(node), startOf(method))
        .match(/@(optional|required)\b/g)
        ?.at(-1) === '@optional';
    const methods = childrenOf(node, 'ObjCMethodDecl').map((method) => ({
      ...this.methodOf(method, this.types),
      optional: isOptional(method),
    }));
    this.api.protocols.set(node.name ?? '', { ...this.describe(node), protocols: protocolsOf(node), methods });
  }

  /** A property needs no reading: clang declares its accessors, with its attributes. */
  private partOf(node: AstNode): ClassPart {
    const scope = this.scopeOf(node);
    const methods = childrenOf(node, 'ObjCMethodDecl').map((method) => this.methodOf(method, scope));
    return { file: this.source.fileOf(node), protocols: protocolsOf(node), methods };
  }

  private scopeOf(container: AstNode): TypeScope {
    const parameters = new Map<string, CType>(
      typeParametersOf(container).map((name, parameter) => [name, { ...objectType(), parameter }]),
    );
    return {
      named: (name) => parameters.get(name) ?? this.types.named(name),
      tagged: (keyword, tag) => this.types.tagged(keyword, tag),
    };
  }

  private methodOf(node: AstNode, scope: TypeScope): Method {
    return {
      ...this.describe(node),
      ...conventionsOf(node, this.source, this.parametersOf(node, scope)),
      isClassMethod: !node.instance,
      returns: asResult(parseCType(node.returnType?.qualType ?? 'id', scope)),
    };
  }

  private parametersOf(node: AstNode, scope: TypeScope): Parameter[] {
    return childrenOf(node, 'ParmVarDecl').map(({ name, type }) => ({
      name,
      type: decayed(parseCType(type?.qualType ?? 'id', scope)),
    }));
  }
}

function typeParametersOf(container: AstNode): string[] {
  return childrenOf(container, 'ObjCTypeParamDecl').map(({ name = '' }) => name);
}

function protocolsOf(node: AstNode): string[] {
  return node.protocols?.map(({ name = '' }) => name) ?? [];
}
