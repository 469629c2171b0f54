// Core Foundation's types. To an encoding each is a pointer to a struct with no fields, so they are known by their tags.
import { recordOf } from './layout';
import { type CallType, type CFType, isCFObject, type PointerNode, pointerTo, type TypeNode } from './node';
import { hasOwningName } from './selectors';

/** The toll-free bridged types, and their Foundation classes. */
const BRIDGED: Readonly<Record<string, string>> = {
  CFArray: 'NSArray',
  CFAttributedString: 'NSAttributedString',
  CFBoolean: 'NSNumber',
  CFCalendar: 'NSCalendar',
  CFCharacterSet: 'NSCharacterSet',
  CFData: 'NSData',
  CFDate: 'NSDate',
  CFDictionary: 'NSDictionary',
  CFError: 'NSError',
  CFLocale: 'NSLocale',
  CFNull: 'NSNull',
  CFNumber: 'NSNumber',
  CFReadStream: 'NSInputStream',
  CFRunLoopTimer: 'NSTimer',
  CFSet: 'NSSet',
  CFString: 'NSString',
  CFTimeZone: 'NSTimeZone',
  CFURL: 'NSURL',
  CFWriteStream: 'NSOutputStream',
};

const MUTABLE = ['Array', 'AttributedString', 'CharacterSet', 'Data', 'Dictionary', 'Set', 'String'];

/** The tags of the others that Objective-C methods take and give. */
const UNBRIDGED_TAGS = `__AXUIElement __AXValue __CFAllocator __CFBundle __CFMachPort __CFRunLoop __CFRunLoopObserver __CFRunLoopSource
  __CFUUID __CGEvent __CGEventSource __CTFont __CTFontDescriptor __CTFrame __CTLine __CVBuffer __IOSurface __SecAccessControl
  __SecCertificate __SecIdentity __SecKey __SecPolicy __SecTrust CGColor CGColorSpace CGContext CGDataProvider CGFont CGGradient
  CGImage CGImageSource CGLayer CGPath CGPattern CGPDFDocument CGPDFPage opaqueCMFormatDescription opaqueCMSampleBuffer`;

/** Each stands for several types, with an ID for each. */
const ABSTRACT = new Set(['CVBuffer']);

/** Without a tag, it points to void, as CFTypeRef does. */
export function cfNode(cf: CFType, tag?: string): PointerNode {
  const pointee: TypeNode = tag ? recordOf('struct', tag, []) : { kind: 'void', size: 0, alignment: 1, encoding: 'v' };
  return { ...pointerTo(pointee), cf };
}

let known: { byName: Map<string, PointerNode>; byTag: Map<string | undefined, PointerNode> } | undefined;

/** Built at first use, which most programs never reach. */
function knownTypes(): NonNullable<typeof known> {
  if (known !== undefined) return known;
  known = { byName: new Map(), byTag: new Map() };
  for (const tag of [...Object.keys(BRIDGED).map((stem) => `__${stem}`), ...UNBRIDGED_TAGS.split(/\s+/)]) {
    const stem = tag.replace(/^(__|opaque)/, '');
    const typeID = ABSTRACT.has(stem) ? undefined : `${stem}GetTypeID`;
    const node = cfNode({ name: `${stem}Ref`, typeID, bridged: BRIDGED[stem] }, tag);
    known.byTag.set(tag, node);
    known.byName.set(`${stem}Ref`, node);
  }
  for (const stem of MUTABLE) {
    const name = `CFMutable${stem}Ref`;
    known.byName.set(name, cfNode({ name, typeID: `CF${stem}GetTypeID`, bridged: `NSMutable${stem}` }, `__CF${stem}`));
  }
  for (const name of ['CFTypeRef', 'CFPropertyListRef']) known.byName.set(name, cfNode({ name: 'CFTypeRef' }));
  return known;
}

export function cfTypeNamed(name: string): PointerNode | undefined {
  return name.endsWith('Ref') ? knownTypes().byName.get(name) : undefined;
}

function recognized(node: TypeNode): TypeNode {
  if (node.kind === 'block' && node.signature) return { ...node, signature: withCFTypes(node.signature) };
  if (node.kind !== 'pointer') return node;
  const { pointee } = node;
  if (pointee.kind === 'pointer') return { ...node, pointee: recognized(pointee) };
  const cf = pointee.kind === 'struct' ? knownTypes().byTag.get(pointee.name)?.cf : undefined;
  return cf ? { ...node, cf } : node;
}

/** For a type that was read from an encoding: its pointers with known tags become Core Foundation's objects. */
export function withCFTypes(type: CallType): CallType {
  return { ...type, returns: recognized(type.returns), args: type.args.map(recognized) };
}

/** Marks a Core Foundation result as the caller's, where `owned` or else the name says so. */
export function withCFOwnership(type: CallType, isOwnedByName: () => boolean): CallType {
  if (!isCFObject(type.returns)) return type;
  return { ...type, returns: { ...type.returns, transfers: type.owned ?? isOwnedByName() } };
}

/** The functions of these collections take their keys and values as `const void *`. */
export function isCollectionFunction(name: string): boolean {
  return /^CF(Array|Bag|Dictionary|Set)[A-Z]/.test(name);
}

function takingText(node: TypeNode): TypeNode {
  if (node.kind !== 'pointer' || node.cf || node.function || node.target) return node;
  if (node.pointee.kind === 'void') return { ...node, takesText: true };
  return node.pointee.kind === 'pointer' ? { ...node, pointee: takingText(node.pointee) } : node;
}

/** For such a function, so that it takes a string where C would pass a CFSTR. */
export function withTextItems(type: CallType): CallType {
  return { ...type, args: type.args.map(takingText) };
}

/**
 * Whether the system releases what a callback of this type returns, though no name says so: a message port's reply
 * (CFMessagePort.h), and an event that a tap gives in place of its own (CGEventTypes.h).
 */
export function systemReleasesResult({ returns, args, owned }: CallType): boolean {
  const nameOf = (node: TypeNode | undefined): string | undefined =>
    node?.kind === 'pointer' ? node.cf?.name : undefined;
  if (owned || args.length !== 4) return false;
  const [result, first, third] = [returns, args[0], args[2]].map(nameOf);
  return result === 'CGEventRef' ? third === result : result === 'CFDataRef' && first === 'CFMessagePortRef';
}

/** The Create rule, as clang applies it: the word Create or Copy is in the function's name. */
export function followsCreateRule(name: string): boolean {
  return /(C|(?<![A-Za-z])c)(reate|opy)(?![a-z])/.test(name);
}

/** Methods go by their families. Core Image's have an attribute instead, which the runtime does not keep. */
export function methodOwnsCFResult(selector: string): boolean {
  return hasOwningName(selector) || /^createCG(Image|Layer)/.test(selector);
}
