// Trials of the calling convention. Foundation is on the other side of every call, so that a mistake cannot cancel out.
import { deepStrictEqual as same, throws } from 'node:assert';
import { type Dynamic, getClass, ObjCException, type Pointer, ref, toJS, toObjC } from '../../bridge';
import { defineClass } from '../../define';
import type { CheckName, Trial } from './checks';

const RECT = { origin: { x: 1.5, y: -2 }, size: { width: 3, height: 4.25 } };

/** Has Foundation lay out the call. Each argument is the typed array that holds it. */
function invokeNatively(target: Dynamic, selector: string, args: readonly ArrayBufferView[]): void {
  const signature: unknown = target.methodSignatureForSelector_(selector);
  const invocation = getClass('NSInvocation').invocationWithMethodSignature_(signature);
  invocation.setSelector_(selector);
  args.forEach((arg, index) => void invocation.setArgument_atIndex_(arg, index + 2));
  invocation.invokeWithTarget_(target);
}

function messages(): void {
  const text = toObjC('héllo 🌍');
  same(text.length(), 8);
  same(String(text.uppercaseString()), 'HÉLLO 🌍');
  const value = { list: [1, -2.5, 'three', null], large: 2n ** 64n - 1n };
  same(toJS(toObjC(value)), value);
}

function exceptions(): void {
  throws(() => void toObjC([]).objectAtIndex_(1), { name: 'NSRangeException' });
  // A variadic call always goes through libffi.
  throws(() => void getClass('NSException').raise_format_('DoctorCall', '%d', 7), { name: 'DoctorCall', reason: '7' });
  const raise = (): never => {
    throw new ObjCException('DoctorClosure');
  };
  const Raiser = defineClass('DoctorRaiser', { methods: { 'take:': { args: ['NSRect'], run: raise } } });
  throws(() => void Raiser.new().take_(RECT), { name: 'DoctorClosure' });
}

function closures(): void {
  const seen: unknown[] = [];
  // A struct of four floats is too large for the addon's compiled entry points.
  const Taker = defineClass('DoctorTaker', {
    methods: { 'take:': { args: ['NSRect'], run: (rect) => void seen.push(rect) } },
  });
  invokeNatively(Taker.new(), 'take:', [Float64Array.of(1.5, -2, 3, 4.25)]);
  same(seen, [RECT]);
}

function structs(): void {
  const NSValue = getClass('NSValue');
  same(toObjC('abcdef').rangeOfString_('cde'), { location: 2, length: 3 });
  same(NSValue.valueWithPoint_(RECT.origin).pointValue(), RECT.origin);
  same(NSValue.valueWithRect_(RECT).rectValue(), RECT);
  const transform = getClass('NSAffineTransform').transform();
  transform.translateXBy_yBy_(5, 6);
  same(Object.values(transform.transformStruct() as object), [1, 0, 0, 1, 5, 6]);
  const Framed = defineClass('DoctorFramed', { methods: { frame: { returns: 'NSRect', run: () => RECT } } });
  same(Framed.new().valueForKey_('frame').rectValue(), RECT);
}

function variadics(): void {
  const numbers = [1, 2, 3, 4, 5, 6, 7, 8, 9];
  const format = `%@ %s${' %d %.1f'.repeat(numbers.length)}`;
  const text: unknown = getClass('NSString').stringWithFormat_(
    format,
    'a',
    'b',
    ...numbers.flatMap((n) => [-n, n + 0.5]),
  );
  same(String(text), `a b${numbers.map((n) => ` -${n} ${n}.5`).join('')}`);
  same(toJS(getClass('NSArray').arrayWithObjects_(...numbers)), numbers);
}

function stack(): void {
  const zone: unknown = getClass('NSTimeZone').timeZoneForSecondsFromGMT_(3600);
  const date = getClass('NSCalendarDate').dateWithYear_month_day_hour_minute_second_timeZone_(
    2001,
    2,
    3,
    4,
    5,
    6,
    zone,
  );
  same(date.timeIntervalSince1970(), Date.UTC(2001, 1, 3, 3, 5, 6) / 1000);

  // Apple's arm64 packs the last four side by side.
  const seen: unknown[] = [];
  const selector = 'a:b:c:d:e:f:g:h:i:j:';
  const longs = ['long', 'long', 'long', 'long', 'long', 'long'] as const;
  const Taker = defineClass('DoctorTaker', {
    methods: {
      [selector]: {
        args: [...longs, 'char', 'short', 'char', 'int'],
        run: (...args: unknown[]) => void seen.push(args),
      },
    },
  });
  const taker: Dynamic = Taker.new();
  const first = [1, 2, 3, 4, 5, 6];
  const narrow = [Int8Array.of(-7), Int16Array.of(-800), Int8Array.of(9), Int32Array.of(-100_000)];
  const args = [...first, -7, -800, 9, -100_000];
  invokeNatively(taker, selector, [...first.map((n) => BigInt64Array.of(BigInt(n))), ...narrow]);
  taker[selector](...args);
  same(seen, [args, args]);
}

function booleans(): void {
  same([toObjC('a').isEqual_('a'), toObjC('a').isEqual_('b')], [true, false]);
  same(toJS(toObjC([true, 1, false, 0])), [true, 1, false, 0]);
  same(toObjC(1).charValue(), 1);
  const isDirectory = ref();
  getClass('NSFileManager').defaultManager().fileExistsAtPath_isDirectory_('/', isDirectory);
  same(isDirectory.value, true);
  let visits = 0;
  toObjC([1, 2, 3]).enumerateObjectsUsingBlock_((_: unknown, index: number, stop: Pointer) => {
    visits++;
    stop.value = index === 1;
  });
  same(visits, 2);
}

export const CALL_TRIALS = {
  messages,
  exceptions,
  closures,
  structs,
  variadics,
  stack,
  booleans,
} satisfies Partial<Record<CheckName, Trial>>;
