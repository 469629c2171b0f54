/** Builds the model from clang's top-level declarations, one at a time. */

import { emptyApi, objectType } from '../model';
import type {
  Api,
  ClassPart,
  ConstantAddress,
  CType,
  Declaration,
  InlineBody,
  Method,
  ObjectType,
  Parameter,
} from '../model';
import { childrenOf, expressionOf } from './ast';
import type { AstNode } from './ast';
import { conventionsOf, declarationOf, stringIn } from './attributes';
import { asResult, decayed, parseCType, withCallbackName } from './c-type';
import type { TypeScope } from './c-type';
import { addressIn, evaluate } from './constant-value';
import { inlineBodyOf } from './inline-functions';
import type { Macro } from './macros';
import { startOf } from './source';
import type { Source } from './source';
import { TypeTable } from './type-table';

export class ApiReader {
  private readonly api: Api = emptyApi();
  readonly types: TypeTable;
  /** Read late, because a typedef written inside an `@interface` follows it in the dump. */
  private openContainer?: AstNode;

  constructor(
    private readonly source: Source,
    private readonly platform: string,
  ) {
    this.types = new TypeTable(this.api, source, (node) => this.describe(node));
  }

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

  /** After every declaration. A macro gives way to one of its name, for which it mostly stands. */
  addMacros(macros: Macro[]): void {
    const { variables, functions, classes, unread } = this.api;
    for (const { constant, takesArguments, ...macro } of macros) {
      if ([this.types.values, variables, functions, classes].some((names) => names.has(macro.name))) continue;
      if (constant && this.isReachable(constant.address)) {
        if (constant.value !== undefined) this.types.values.set(macro.name, constant.value);
        variables.set(macro.name, { ...macro, ...constant });
      } else unread.push({ ...macro, reason: takesArguments ? 'macroWithArguments' : 'macro' });
    }
  }

  finish(): Api {
    this.addOpenContainer();
    this.findTypeIDs();
    return this.api;
  }

  /** A static variable has no symbol to find it by. */
  private isReachable(address: ConstantAddress | undefined): boolean {
    if (!address || 'number' in address) return true;
    const variable = this.api.variables.get(address.addressOf);
    return !!variable && variable.value === undefined && !variable.address;
  }

  private findTypeIDs(): void {
    for (const { type } of this.api.pointerAliases) {
      if (type.kind !== 'pointer' || !type.reference) continue;
      const getter = this.api.functions.get(`${type.reference.name.replace(/Ref$/, '')}GetTypeID`);
      if (getter?.parameters.length === 0 && getter.returns.kind === 'integer') type.reference.typeID = getter.symbol;
    }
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
      declareIn(this.api.variables, variable);
      return;
    }
    const initializer = expressionOf(node);
    const value = initializer && evaluate(initializer, this.types);
    if (value === undefined) {
      const address = initializer && addressIn(initializer, this.types);
      if (address && this.isReachable(address)) this.api.variables.set(variable.name, { ...variable, address });
      else this.api.unread.push({ ...variable, reason: 'value' });
      return;
    }
    this.types.values.set(variable.name, value);
    this.api.variables.set(variable.name, { ...variable, value });
  }

  private addFunction(node: AstNode): void {
    const type = this.types.typeOf(node);
    const name = node.name ?? '';
    // Where the whole type is unsupported, it stands as the result, and so gives the reason to leave the function out.
    const returns = type.kind === 'function' ? asResult(type.returns) : type;
    const hasSymbol = node.storageClass !== 'static' && !node.inline;
    const inline = hasSymbol ? undefined : this.inlineBodyOf(node, returns);
    if (!hasSymbol && !inline) {
      if (!this.api.functions.get(name)?.inline) this.api.functions.delete(name);
      this.api.unread.push({ ...this.describe(node), reason: 'inline' });
      return;
    }
    const [label] = childrenOf(node, 'AsmLabelAttr');
    declareIn(this.api.functions, {
      ...this.describe(node),
      ...conventionsOf(node, this.source, this.parametersOf(node, this.types)),
      symbol: label ? this.symbolOf(label) : name,
      returns,
      inline,
    });
  }

  private inlineBodyOf(node: AstNode, returns: CType): InlineBody | undefined {
    const body = inlineBodyOf(node, returns, this.types);
    return !body || 'builds' in body || this.isReachable(body) ? body : undefined;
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
    // A class shows its own version, but a category has nowhere to show one except on its methods.
    const introduced = node.kind === 'ObjCCategoryDecl' ? this.describe(node).introduced : undefined;
    const methods = childrenOf(node, 'ObjCMethodDecl').map((method) => ({
      introduced,
      ...this.methodOf(method, scope),
    }));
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
    return childrenOf(node, 'ParmVarDecl').map((parameter) => ({
      name: parameter.name,
      type: withCallbackName(decayed(parseCType(parameter.type?.qualType ?? 'id', scope)), parameter.name),
      length: this.lengthOf(parameter),
    }));
  }

  /** The dump gives an array parameter as a pointer, so its length is read from its text, or from its typedef. */
  private lengthOf(parameter: AstNode): number | undefined {
    const text = this.source.textOf(parameter);
    if (/[*^]/.test(text)) return undefined;
    const written = /^[^[]*\[(?:[\w\s]*\s)?\(?(\w+)\)?\s*\][^[]*$/.exec(text)?.[1];
    if (written !== undefined)
      return Number(this.types.valueOf(written) ?? written.replace(/[ul]+$/i, '')) || undefined;
    const words = text.match(/\w+/g) ?? [];
    const type = words.map((word) => this.types.named(word)).find(Boolean);
    return type?.kind === 'array' && !text.includes('[') ? type.length : undefined;
  }
}

function declareIn<Item extends Declaration>(table: Map<string, Item>, item: Item): void {
  const { file, alsoIn = [] } = table.get(item.name) ?? {};
  table.set(item.name, file === undefined ? item : { ...item, alsoIn: [...alsoIn, file] });
}

function typeParametersOf(container: AstNode): string[] {
  return childrenOf(container, 'ObjCTypeParamDecl').map(({ name = '' }) => name);
}

function protocolsOf(node: AstNode): string[] {
  return node.protocols?.map(({ name = '' }) => name) ?? [];
}
