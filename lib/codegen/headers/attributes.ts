/** Reads what attributes say of a declaration: availability, ownership, bridging and the kind of its variable arguments. */

import { pointerSized } from '../../encoding/node';
import type { TypeNode, Variadic } from '../../encoding/node';
import { familyOf } from '../../encoding/selectors';
import { isText } from '../conventions';
import type { Callable, CRecord, Declaration, Parameter } from '../model';
import { childrenOf, hasChild } from './ast';
import type { AstNode } from './ast';
import { decodeCString } from './source';
import type { Source } from './source';

const STRING = /"((?:[^"\\]|\\.)*)"/g;
const STRINGS = String.raw`(?:\s*"(?:[^"\\]|\\.)*")+`;
/** The version that `API_TO_BE_DEPRECATED` stands for. */
const NOT_YET_DEPRECATED = 100000;

/** Joins adjacent string literals, as the compiler does. */
export function stringIn(text: string): string {
  return [...text.matchAll(STRING)].map(([, content = '']) => decodeCString(content)).join('');
}

/** `platform` is as availability attributes spell it: `macos`, `ios`. */
export function declarationOf(node: AstNode, source: Source, platform: string): Declaration {
  const declaration: Declaration = {
    name: node.name ?? '',
    file: source.fileOf(node),
    comment: source.commentOf(node),
  };
  if (hasChild(node, 'UnavailableAttr')) declaration.unavailable = true;
  for (const attribute of childrenOf(node, 'DeprecatedAttr')) {
    declaration.deprecated = stringIn(new RegExp(STRINGS).exec(source.textOf(attribute))?.[0] ?? '');
  }
  for (const attribute of childrenOf(node, 'AvailabilityAttr')) {
    Object.assign(declaration, availability(source.textOf(attribute), platform));
  }
  return declaration;
}

function availability(text: string, platform: string): Partial<Declaration> {
  const clauses = text.replace(STRING, '""');
  const named = /\(\s*(\w+)/.exec(clauses)?.[1]?.toLowerCase().replace('macosx', 'macos');
  if (named !== platform) return {};
  if (/\bunavailable\b/.test(clauses)) return { unavailable: true };

  const versionIn = (pattern: RegExp): string | undefined => pattern.exec(clauses)?.[1]?.replaceAll('_', '.');
  const first = versionIn(/\bintroduced\s*=\s*([\d._]+)/);
  const since = first ? { introduced: `${platform.replace(/os$/, 'OS')} ${first}` } : {};
  const version = versionIn(/\b(?:deprecated|obsoleted)\s*=\s*([\d._]+)/);
  if (version === undefined || parseInt(version) >= NOT_YET_DEPRECATED) return since;
  const clause = (name: string): string => stringIn(new RegExp(`\\b${name}\\s*=${STRINGS}`).exec(text)?.[0] ?? '');
  const replacement = clause('replacement');
  const advice = [`Since ${platform} ${version}.`, clause('message'), replacement && `Use ${replacement}.`];
  return { ...since, deprecated: advice.filter(Boolean).join(' ') };
}

export function conventionsOf(
  node: AstNode,
  source: Source,
  typed: Parameter[],
): Pick<Callable, 'parameters' | 'owned' | 'consumesSelf' | 'variadic'> {
  const variadic = node.variadic ? variadicKind(node, source, typed) : undefined;
  const owned = ownership(node, source);
  // The bridge hands a reference over by itself where the method's family tells it to.
  const object: TypeNode = { kind: 'object', ...pointerSized('@') };
  const family = familyOf(node.name ?? '', !node.instance, { returns: object, args: typed.map(() => object), owned });
  const nodes = childrenOf(node, 'ParmVarDecl');
  const parameters = typed.map((parameter, index) => {
    const attributes = parameterAttributes(nodes[index] as AstNode, source);
    if (family === 'replacing' && index === typed.length - 1) attributes.isConsumed = false;
    return { ...parameter, ...attributes };
  });
  return { parameters, variadic, owned, consumesSelf: hasChild(node, 'NSConsumesSelfAttr') && family !== 'init' };
}

function parameterAttributes(node: AstNode, source: Source): Omit<Parameter, 'name' | 'type' | 'length'> {
  return {
    isConsumed: hasChild(node, 'NSConsumedAttr') || hasChild(node, 'CFConsumedAttr'),
    owned: ownership(node, source),
    noescape: hasChild(node, 'NoEscapeAttr'),
    isArray: source.textOf(node).endsWith(']'),
  };
}

function ownership(node: AstNode, source: Source): boolean | undefined {
  const has = (...kinds: string[]): boolean => kinds.some((kind) => hasChild(node, kind));
  if (has('NSReturnsNotRetainedAttr', 'NSReturnsAutoreleasedAttr', 'CFReturnsNotRetainedAttr')) return false;
  if (has('NSReturnsRetainedAttr', 'CFReturnsRetainedAttr')) return true;
  const [family] = childrenOf(node, 'ObjCMethodFamilyAttr');
  return family && !/\(\s*none\s*\)/.test(source.textOf(family));
}

/** What the `objc_bridge` attributes of a struct or a typedef say, if it has any. */
export function bridgeOf(node: AstNode, source: Source): CRecord['bridge'] {
  if (!node.inner?.some(({ kind }) => /^ObjCBridge(Mutable|Related)?Attr$/.test(kind))) return undefined;
  const classIn = (kind: string): string | undefined => {
    const [attribute] = childrenOf(node, kind);
    const name = attribute && /\(\s*(\w+)/.exec(source.textOf(attribute))?.[1];
    return name === 'id' ? undefined : name;
  };
  return { immutable: classIn('ObjCBridgeAttr'), mutable: classIn('ObjCBridgeMutableAttr') };
}

function variadicKind(node: AstNode, source: Source, parameters: Parameter[]): Variadic {
  const [sentinel] = childrenOf(node, 'SentinelAttr');
  // `sentinel(1)` wants another argument after the nil.
  if (sentinel && !/\(\s*[1-9]/.test(source.textOf(sentinel))) return 'nil-terminated';
  const [format] = childrenOf(node, 'FormatAttr');
  const position = format && /\(\s*_*(?:NSString|CFString|printf)_*\s*,\s*(\d+)/.exec(source.textOf(format))?.[1];
  // The bridge looks for the format in the last argument named as one, or else in the last of all.
  const named =
    (node.name ?? '')
      .split(':')
      .slice(0, -1)
      .findLastIndex((part) => /format$/i.test(part)) + 1;
  const type = Number(position) === (named || parameters.length) ? parameters[Number(position) - 1]?.type : undefined;
  // A `CFStringRef` may be given as a Pointer, behind which the bridge cannot read a format.
  return type && (type.kind === 'object' || isText(type)) ? 'format' : true;
}
