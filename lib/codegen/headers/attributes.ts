/** Reads what attributes say of a declaration: availability, ownership and the kind of its variable arguments. */

import { pointerSized } from '../../encoding/node';
import type { TypeNode, Variadic } from '../../encoding/node';
import { familyOf } from '../../encoding/selectors';
import { isText } from '../conventions';
import type { Callable, Declaration, Parameter } from '../model';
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

function availability(text: string, platform: string): Pick<Declaration, 'deprecated' | 'unavailable'> {
  const clauses = text.replace(STRING, '""');
  const named = /\(\s*(\w+)/.exec(clauses)?.[1]?.toLowerCase().replace('macosx', 'macos');
  if (named !== platform) return {};
  if (/\bunavailable\b/.test(clauses)) return { unavailable: true };

  const version = /\b(?:deprecated|obsoleted)\s*=\s*([\d._]+)/.exec(clauses)?.[1]?.replaceAll('_', '.');
  if (version === undefined || parseInt(version) >= NOT_YET_DEPRECATED) return {};
  const clause = (name: string): string => stringIn(new RegExp(`\\b${name}\\s*=${STRINGS}`).exec(text)?.[0] ?? '');
  const replacement = clause('replacement');
  const advice = [`Since ${platform} ${version}.`, clause('message'), replacement && `Use ${replacement}.`];
  return { deprecated: advice.filter(Boolean).join(' ') };
}

export function conventionsOf(
  node: AstNode,
  source: Source,
  parameters: Parameter[],
): Pick<Callable, 'parameters' | 'owned' | 'consumes' | 'variadic'> {
  const variadic = node.variadic ? variadicKind(node, source, parameters) : undefined;
  const owned = ownership(node, source);
  return { parameters, variadic, owned, consumes: takesUnexpectedReference(node, owned) };
}

/** The bridge hands a reference over only where the method's family tells it to. */
function takesUnexpectedReference(node: AstNode, owned: boolean | undefined): boolean {
  const consumed = childrenOf(node, 'ParmVarDecl').map((parameter) => hasChild(parameter, 'NSConsumedAttr'));
  const object: TypeNode = { kind: 'object', ...pointerSized('@') };
  const family = familyOf(node.name ?? '', !node.instance, {
    returns: object,
    args: consumed.map(() => object),
    owned,
  });
  return (
    (hasChild(node, 'NSConsumesSelfAttr') && family !== 'init') ||
    (family === 'replacing' ? consumed.slice(0, -1) : consumed).includes(true)
  );
}

function ownership(node: AstNode, source: Source): boolean | undefined {
  if (hasChild(node, 'NSReturnsNotRetainedAttr') || hasChild(node, 'NSReturnsAutoreleasedAttr')) return false;
  if (hasChild(node, 'NSReturnsRetainedAttr')) return true;
  const [family] = childrenOf(node, 'ObjCMethodFamilyAttr');
  return family && !/\(\s*none\s*\)/.test(source.textOf(family));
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
  // It cannot read a format behind an opaque pointer, such as a `CFStringRef`.
  return type && (type.kind === 'object' || isText(type)) ? 'format' : true;
}
