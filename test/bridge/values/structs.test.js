const fc = require('fast-check');
const { declareMethod, defineClass, defineStruct, send, toJS, toObjC, typed } = require('objc-runtime');
const { loadFixtures, thrownBy, uniqueName } = require('../../helpers');
const { crowd, unnamed } = require('../../helpers/samples');

const { NSAffineTransform, NSDecimalNumber, NSValue, ORValueRelay, ORValues } = loadFixtures();
const values = ORValues.new();
const names = toJS(ORValues.structNames());
const rect = { origin: { x: 1.5, y: -2 }, size: { width: 3, height: 4e100 } };

const leaves = (value) => (typeof value === 'object' ? Object.values(value).flatMap(leaves) : [value]);

/** A value of the same shape whose leaves are taken from `numbers`. */
function refill(value, numbers) {
  return Array.isArray(value) ? value.map((field) => refill(field, numbers)) : numbers.pop();
}

const passThrough = {};
for (const name of names) {
  passThrough[`echo${name}:`] = (value) => value;
  passThrough[unnamed(`crowded${name}`, 13)] = (...args) => {
    expect(args).toEqual(crowd(args[10]));
    return args[10];
  };
}
const relay = ORValueRelay.relayTo_(defineClass(uniqueName(), { extends: ORValues, methods: passThrough }).new());

describe.each(names)('%s', (name) => {
  const sample = () => send(values, `sample${name}`);

  test('comes back with the fields that the compiler put in', () => {
    const fields = leaves(sample());
    expect(fields.length).toBeGreaterThan(0);
    expect(fields).toEqual(fields.map((_, index) => index + 1));
  });

  test('goes in and out, also among other arguments, and through a JavaScript method', () => {
    const shape = sample();
    const count = leaves(shape).length;
    const property = fc.property(fc.array(fc.nat(127), { minLength: count, maxLength: count }), (numbers) => {
      const value = refill(shape, [...numbers]);
      for (const receiver of [values, relay]) {
        expect(send(receiver, `echo${name}:`, value)).toEqual(value);
        expect(send(receiver, unnamed(`crowded${name}`, 13), ...crowd(value))).toEqual(value);
      }
    });
    fc.assert(property, { seed: 3, numRuns: 5 });
  });
});

describe("Foundation's structs", () => {
  test('have named fields', () => {
    expect(values.echoRange_({ location: 1, length: 2 })).toStrictEqual({ location: 1, length: 2 });
    expect(values.echoPoint_({ x: 1, y: 2 })).toStrictEqual({ x: 1, y: 2 });
    expect(values.echoSize_({ width: 1, height: 2 })).toStrictEqual({ width: 1, height: 2 });
    expect(values.echoRect_(rect)).toStrictEqual(rect);
  });

  test('may be given as arrays, at any level', () => {
    expect(values.echoRange_([1, 2n ** 63n])).toEqual({ location: 1, length: 2n ** 63n });
    expect(values.echoRect_([[1.5, -2], rect.size])).toEqual(rect);
  });

  test('a second result does not change the first', () => {
    const first = values.echoRect_(rect);
    const second = values.echoRect_([
      [9, 9],
      [9, 9],
    ]);
    expect(first).toEqual(rect);
    expect(second.origin).not.toBe(first.origin);
  });

  test('transformStruct goes out and back in', () => {
    const transform = NSAffineTransform.transform();
    transform.translateXBy_yBy_(5, 6);
    expect(leaves(transform.transformStruct())).toEqual([1, 0, 0, 1, 5, 6]);
    transform.setTransformStruct_([2, 0, 0, 3, 1, 1]);
    expect(transform.transformPoint_({ x: 1, y: 1 })).toEqual({ x: 3, y: 4 });
  });

  test('an NSDecimal goes out and back in', () => {
    const decimal = NSDecimalNumber.decimalNumberWithString_('-1234.5678').decimalValue();
    expect(NSDecimalNumber.decimalNumberWithDecimal_(decimal).doubleValue()).toBeCloseTo(-1234.5678, 8);
  });

  test.each([
    ['NSRange', { location: 3, length: 4 }],
    ['NSRect', rect],
    [{ encoding: '{ORPadded=cqs}' }, [1, 2, 3]],
  ])('a typed() %j is boxed, and its unboxed value goes back into a box', (type, value) => {
    const box = toObjC(typed(type, value));
    expect(toJS(box)).toEqual(value);
    expect(toObjC(toJS(box)).isEqual_(box)).toBe(true);
  });

  test('a boxed struct converts to its fields', () => {
    expect(toJS(NSValue.valueWithRange_([3, 4]))).toEqual({ location: 3, length: 4 });
    expect(toJS(NSValue.valueWithRect_(rect))).toEqual(rect);
    expect(toJS(toObjC([NSValue.valueWithPoint_(rect.origin), NSValue.valueWithSize_(rect.size)]))).toEqual([
      rect.origin,
      rect.size,
    ]);
  });
});

test('a struct may hold objects, selectors, C strings and pointers', () => {
  const object = toObjC(['held']);
  expect(values.echoPointers_([1, object, 'length', 'text', null])).toEqual([1, object, 'length', 'text', null]);
});

test('a getter that sends messages while its struct is being read disturbs nothing', () => {
  const busy = {
    origin: rect.origin,
    get size() {
      return values.echoRect_([[7, 7], rect.size]).size;
    },
  };
  expect(values.echoRect_(busy)).toEqual(rect);
});

describe('bad structs', () => {
  test.each([[null], [undefined], [7], ['1 2'], [[1]], [[1, 2, 3]], [{}], [{ location: '1', length: 2 }]])(
    '%j is no NSRange',
    (value) => {
      expect(() => values.echoRange_(value)).toThrow(TypeError);
      expect(values.echoRange_([1, 2]).length).toBe(2);
    },
  );

  test('the error names the field', () => {
    const error = thrownBy(() => values.echoRect_({ origin: rect.origin, size: { width: 1 } }));
    expect(error.message).toContain('-[ORValues echoRect:]');
    expect(error.message).toContain('height');
  });

  test('a field out of range is a RangeError', () => {
    expect(() => values.echoRange_({ location: -1, length: 0 })).toThrow(RangeError);
    expect(() => values.echoORBytes2_([[1, 128]])).toThrow(RangeError);
  });

  test('an array field of the wrong length is refused', () => {
    expect(() => values.echoORBytes2_([[1, 2, 3]])).toThrow(TypeError);
    expect(() => values.echoORBytes2_([[1]])).toThrow(TypeError);
  });
});

describe('defineStruct', () => {
  test('names the fields of a struct that methods already use', () => {
    expect(values.sampleORIntDouble()).toEqual([1, 2]);
    defineStruct('ORIntDouble', { count: 'int', weight: 'double' });
    expect(values.sampleORIntDouble()).toEqual({ count: 1, weight: 2 });
    expect(values.echoORIntDouble_({ count: 3, weight: 0.5 })).toEqual({ count: 3, weight: 0.5 });
    expect(values.sampleORNestedMixed()).toEqual([1, { count: 2, weight: 3 }, [4, 5, 6]]);
  });

  test('makes the name a type', () => {
    defineStruct('ORDoubleInt', { weight: 'double', count: 'int' });
    declareMethod(ORValues, 'echoORDoubleInt:', { args: ['ORDoubleInt'], returns: 'ORDoubleInt' });
    expect(values.echoORDoubleInt_([0.5, 2])).toEqual({ weight: 0.5, count: 2 });
  });

  test('refuses a struct without fields, or with a void one', () => {
    expect(() => defineStruct('OREmpty', {})).toThrow(/field/);
    expect(() => defineStruct('ORHollow', { nothing: 'void' })).toThrow(/void/);
  });
});

test('a struct whose encoding repeats a field name reads as an array, and loses no field', () => {
  const encoding = '{?="same"i"same"i}';
  const echo = { returns: { encoding }, args: [{ encoding }], run: (value) => value };
  const object = defineClass(uniqueName(), { methods: { 'echo:': echo } }).new();
  expect(send(object, 'echo:', [1, 2])).toEqual([1, 2]);
});
