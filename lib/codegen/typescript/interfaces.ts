/**
 * Prints classes and protocols as interfaces of one namespace that all modules share, so that a category in one
 * module adds to a class of another.
 *
 * A class inherits through an intersection, not a plain `extends`: Objective-C lets an override change its types,
 * which `extends` would reject and an intersection turns into overloads.
 */

import { builtInSignature, returnsInstance } from '../conventions';
import { ancestorsOf, methodKey, objectType, protocolClosure } from '../model';
import type { Class, Method, Protocol } from '../model';
import { firstOfEach } from '../module-plan';
import type { ModulePlan, PlannedClass } from '../module-plan';
import { isCallable } from '../signatures';
import { methodMembers } from './members';
import { block, docComment, identifier, propertyName } from './text';
import { ANY_ITEM, protocolInterface } from './type-printer';
import type { Context, TypePrinter } from './type-printer';

/** Foundation's iterable classes, with how many types an item has. */
const ITERABLE = new Map([
  ['NSArray', 1],
  ['NSSet', 1],
  ['NSOrderedSet', 1],
  ['NSEnumerator', 1],
  ['NSDictionary', 2],
]);

const CLASS_SIDE: Context = { self: '$Self', typeParameters: [] };

function instanceSide(cls: Class): Context {
  return { self: 'this', typeParameters: cls.typeParameters.map(identifier) };
}

function angled(items: string[]): string {
  return items.length > 0 ? `<${items.join(', ')}>` : '';
}

/** The marks that an argument's class is checked by: one for each class, and `<Name>` for each protocol. */
function kinds(classes: string[], protocols: string[]): string[] {
  return [...classes, ...protocols.map((name) => `<${name}>`)].map((kind) => `${propertyName(kind)}: true;`);
}

export class InterfacePrinter {
  constructor(
    private readonly plan: ModulePlan,
    private readonly printer: TypePrinter,
  ) {}

  classInterfaces({ cls, isDefined, protocols, methods }: PlannedClass): string[] {
    const name = identifier(cls.name);
    const parameters = angled(instanceSide(cls).typeParameters);
    const side = (isClassMethod: boolean): string[] =>
      methods.filter((method) => method.isClassMethod === isClassMethod).flatMap((method) => this.members(cls, method));
    return [
      ...(isDefined ? this.definition(cls) : []),
      ...block(
        `interface ${name}$Kinds`,
        kinds([cls.name, ...(cls.flattened?.ancestors ?? [])], cls.flattened?.protocols ?? protocols),
      ),
      ...block(`interface ${name}$Methods${parameters}`, side(false)),
      ...block(`interface ${name}$ClassMethods<$Self>`, [...side(true), ...(isDefined ? this.rootMethods(cls) : [])]),
    ];
  }

  protocolInterfaces(protocol: Protocol): string[] {
    const name = protocolInterface(protocol.name);
    const closure = protocolClosure(this.plan.api, [protocol.name]);
    const members = firstOfEach(closure.flatMap(({ methods }) => methods))
      .filter((method) => !method.isClassMethod && isCallable(method))
      .flatMap((method) => methodMembers(method, this.printer, { self: 'this', typeParameters: [] }));
    return [
      ...docComment(protocol),
      `interface ${name} extends $.Inherit<${name}$Methods & $.Kind<${name}$Kinds>, $.Root> {}`,
      ...block(
        `interface ${name}$Kinds`,
        kinds(
          [],
          closure.map((each) => each.name),
        ),
      ),
      ...block(`interface ${name}$Methods`, members),
    ];
  }

  private definition(cls: Class): string[] {
    const name = identifier(cls.name);
    const context = instanceSide(cls);
    const defaulted = angled(context.typeParameters.map((parameter) => `${parameter} = ${ANY_ITEM}`));
    const own = `${name}$Methods${angled(context.typeParameters)} & $.Kind<${name}$Kinds>${collection(cls)}`;
    const parent = cls.superclass ? this.printer.instance(cls.superclass, context) : '$.Root';
    const parentClass = cls.superclass ? `${identifier(cls.superclass.className ?? '')}$Class` : '$.RootClass';
    return [
      ...docComment(cls),
      `interface ${name}${defaulted} extends $.Inherit<${own}, ${parent}> {}`,
      `interface ${name}$Class<$Self = ${name}> extends $.Inherit<${name}$ClassMethods<$Self>, ${parentClass}<$Self>> {}`,
    ];
  }

  private members(cls: Class, method: Method): string[] {
    const printed = this.print(cls, method);
    // The same declaration again would only be one more overload in each error message.
    const signatures = (lines: string[]): string => lines.filter((line) => !/^[ /]\*/.test(line)).join();
    for (const ancestor of ancestorsOf(this.plan.api, cls)) {
      const inherited = [this.plan, this.plan.base]
        .flatMap((plan) => plan?.classes.get(ancestor.name)?.methods ?? [])
        .find((each) => each.name === method.name && methodKey(each) === methodKey(method));
      if (!inherited) continue;
      const isRepeat =
        inherited.deprecated === method.deprecated &&
        signatures(this.print(ancestor, inherited)) === signatures(printed);
      return isRepeat ? [] : printed;
    }
    return printed;
  }

  private print(cls: Class, method: Method): string[] {
    if (!isCallable(method)) return [];
    const returns = returnsInstance(cls.name, method)
      ? { ...method.returns, ...objectType(), instancetype: true }
      : method.returns;
    const context = method.isClassMethod ? CLASS_SIDE : instanceSide(cls);
    const lineage = [cls, ...ancestorsOf(this.plan.api, cls)].map(({ name }) => name);
    const variadic = (method.variadic && builtInSignature(lineage, method)?.variadic) || method.variadic;
    // As in Objective-C, a class that adopts a protocol is taken to have its optional methods.
    return methodMembers({ ...method, returns, variadic, optional: false }, this.printer, context);
  }

  /** A class object answers its root class's instance methods. Those of the NSObject protocol are the useful ones. */
  private rootMethods(cls: Class): string[] {
    const { methods = [], protocols = [] } = this.plan.classes.get(cls.name) ?? {};
    if (cls.superclass || !protocols.includes('NSObject')) return [];
    const declared = new Set(methods.map(methodKey));
    return (this.plan.api.protocols.get('NSObject')?.methods ?? [])
      .filter((method) => !method.isClassMethod && !declared.has(`+${method.name}`) && isCallable(method))
      .flatMap((method) =>
        methodMembers({ ...method, optional: false }, this.printer, { self: 'this', typeParameters: [] }),
      );
  }
}

function collection(cls: Class): string {
  const length = [cls.name, ...(cls.flattened?.ancestors ?? [])].map((name) => ITERABLE.get(name)).find(Boolean);
  if (!length) return '';
  const types = Array.from({ length }, (_, index) => instanceSide(cls).typeParameters[index] ?? ANY_ITEM);
  const item = length === 1 ? types.join() : `[${types.join(', ')}]`;
  return ` & $.Collection<${item}>`;
}

/** Lets `toObjC` name one of Foundation's collections with the type of its items. */
export function collectionEntry({ name, typeParameters }: Class): string[] {
  if (ITERABLE.get(name) !== typeParameters.length) return [];
  return [`${name}: $.objc.${name}${angled(['$First', '$Second'].slice(0, typeParameters.length))};`];
}
