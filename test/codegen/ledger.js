// What a module generated from test/fixtures/codegen.c.h must do, whichever release generated it.
const { allocate, callback, cFunction, ref, sizeOf, variable } = require('objc-runtime');
const { collect, thrownBy } = require('../helpers');

/** `exported` gives the module, once it is imported. */
function testLedger(exported) {
  let L;
  beforeAll(() => (L = exported()));

  test('a linked list can be walked', () => {
    const rows = [];
    for (let entry = L.ORLedgerEntries(); entry; entry = entry.value.next) {
      const { name, amount, code } = entry.value;
      rows.push([name, amount.value, String(code), code.length]);
    }
    expect(rows).toEqual([
      ['paper', 30, 'A1', 8],
      ['ink', 12, 'B2', 8],
    ]);
  });

  test('a union reads only the member that is asked for, and goes back whole', () => {
    const first = L.ORLedgerEntries().value;
    const copy = allocate(L.ORLedgerEntry, [first.next.value]);
    expect([first.extra.note, copy.value.extra.serial]).toEqual(['paid', 7]);
    const entry = copy.value;
    entry.extra.serial = 9;
    copy.value = entry;
    expect(copy.value.extra.serial).toBe(9);
    expect(() => (copy.value = { extra: { note: 'a', serial: 1 } })).toThrow('one of note, serial');
  });

  test('a struct is a type, whose fields may be left out', () => {
    const entry = allocate(L.ORLedgerEntry, [{ code: 'Z9', amount: [5] }]);
    const { next, name, code, amount } = entry.as('char').as(L.ORLedgerEntry).value;
    expect([sizeOf(L.ORLedgerEntry), next, name, String(code), amount.value]).toEqual([40, null, null, 'Z9', 5]);
    expect([sizeOf(L.struct_ORLedgerSum), L.ORLedgerSum({ credit: 4 })]).toEqual([8, 4]);
    expect(() => L.ORLedgerSum({ kredit: 4 })).toThrow('got an object with "kredit"');
    expect(() => L.ORLedgerSum({ credit: undefined })).toThrow('field credit');
    expect(() => allocate(L.ORLedgerEntry, [{ code: 'too long!' }])).toThrow('at most 8 bytes');
  });

  test.each([
    ['a ref()', (struct) => ref(struct)],
    ['an allocation', (struct) => allocate(L.ORLedgerWriter, [struct])],
  ])("a struct's char * stays a cursor in %s, however it is written back", async (_, hold) => {
    const memory = Buffer.alloc(8, '.');
    const writer = hold({ next: memory.subarray(0, 3), left: 3 });
    for (const letter of Buffer.from('abc')) {
      L.ORLedgerPut(writer, letter);
      writer.value = { ...writer.value };
      await collect(1);
    }
    expect([memory.toString(), writer.value]).toEqual(['abc.....', { next: '', left: 0 }]);
  });

  test('a typedef of a function pointer is a signature', () => {
    const handle = callback(L.ORLedgerAdjuster, (amount) => amount + 1);
    expect(cFunction(L.ORLedgerSameAdjuster(handle), L.ORLedgerAdjuster)(4)).toBe(5);
    handle.dispose();
    expect(thrownBy(() => callback(L.ORLedgerEntry, () => {})).message).toContain('the type ORLedgerEntry');
  });

  test("a module's function passes as its own address, or as a callback if C could not call it so", () => {
    expect(L.ORLedgerSameAdjuster(L.ORLedgerDouble).address).toBe(L.ORLedgerStandardRules.adjust.address);
    expect(L.ORLedgerAdjust(L.ORLedgerHalve, 8)).toBe(4);
  });

  test('macros give addresses, and numbers as pointers', () => {
    expect([L.ORLedgerIsSpecial(L.ORLedgerCash, L.ORLedgerSkip), L.ORLedgerNone]).toEqual([1, null]);
  });

  test('a struct variable passes as its own address until it is changed', () => {
    const changed = Object.assign(L.ORLedgerStandardRules, { version: 4 });
    expect([L.ORLedgerStandardRules, changed].map((rules) => L.ORLedgerIsStandard(rules))).toEqual([1, 0]);
  });

  test('a variable can be assigned through its Pointer', () => {
    const year = variable('ORLedgerYear', 'int');
    const before = year.value++;
    expect(L.ORLedgerYear).toBe(before + 1);
  });

  test('a variable that cannot be an object is a Pointer', () => {
    expect(L.ORLedgerLast.address).toBe(0x3a8n);
  });

  test('an array parameter gets room for its length', () => {
    const [whole, filled, first, identifier] = [ref(), ref([1, 1]), ref(1), ref()];
    for (const sides of [whole, filled, first, [1]]) L.ORLedgerBalance(sides);
    L.ORLedgerIdentify(identifier);
    expect([whole, filled, first, identifier].map(({ value }) => value)).toEqual([[3, 4], [4, 5], 4, [1, 2, 3, 4]]);
    for (const short of [new Int32Array(1), allocate('int')])
      expect(() => L.ORLedgerBalance(short)).toThrow('at least 8 bytes');
  });

  test('argv takes strings', () => {
    expect(L.ORLedgerCountLetters(['ls', '-la'])).toBe(5);
  });

  test('a method that only a protocol declares has its field names', () => {
    const sheet = L.ORLedgerMakeSheet();
    expect([sheet.grid(), sheet.cellsIn_({ rows: 4, columns: 2 })]).toEqual([{ rows: 40, columns: 3 }, 8]);
  });
}

/** A program for the module in that folder, which must compile. */
const ledgerProgram = (folder) => `
  import { allocate, callback, cFunction, errno, ref, variable } from 'objc-runtime';
  import * as L from '${folder}';

  export const name: string | undefined = L.ORLedgerEntries().value.next?.value.name;
  export const code: string = String(allocate(L.ORLedgerEntry).value.code);
  const writer = ref({ next: Buffer.alloc(4) }, L.ORLedgerWriter);
  L.ORLedgerPut(writer, 97);
  export const left: number = writer.value.left + errno() + variable('ORLedgerYear', 'int').value;
  const add: L.ORLedgerAdjuster = (amount) => amount + 1;
  const handle = callback(L.ORLedgerAdjuster, (amount) => amount.toFixed().length);
  export const added: number = cFunction(handle, L.ORLedgerAdjuster)(L.ORLedgerAdjust(add, 1));
  L.ORLedgerAdjust(L.ORLedgerDouble, L.ORLedgerIsSpecial(L.ORLedgerCash, L.ORLedgerSkip));
  L.ORLedgerCountLetters(['ls']);
  L.ORLedgerBalance(ref<number[]>());
  L.ORLedgerSum({ debit: L.ORLedgerMakeSheet().grid().rows });
  // @ts-expect-error
  L.ORLedgerSum({ debt: 1 });
  // @ts-expect-error
  callback(L.ORLedgerAdjuster, () => 'text');
  // @ts-expect-error
  export const wrong: string = allocate(L.struct_ORLedgerSum).value.debit;
`;

module.exports = { ledgerProgram, testLedger };
