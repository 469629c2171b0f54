// Compares where the package puts each SIMD vector with where clang's code for Apple's systems takes it from.
const { placeCall } = require('../../dist/encoding/placement');
const { STACK, X87, integerRegister, vectorRegister } = require('../../dist/encoding/placement/image');
const { leavesOf } = require('../../dist/encoding/node');
const { vocabulary } = require('../../dist/bridge');
const { ScriptError, capture } = require('../commands');
const { VECTOR_TYPEDEFS, bridgeTypeOf, declare, sampleMethods } = require('../reliability/signatures/shapes');

/** @typedef {import('../reliability/signatures/shapes').Shape} Shape */
/** @typedef {import('../../dist/encoding/placement/image').Move} Move */

const SIGNATURES = 200;
const X86_INTEGERS = ['di', 'si', 'dx', 'cx', '8', '9'];

/**
 * The expressions for a value's leaves, in the order of their offsets.
 * @param {Shape} type
 * @param {string} path
 * @returns {string[]}
 */
function pathsIn(type, path) {
  if ('leaf' in type) return [path];
  if ('fields' in type) return type.fields.flatMap((field, index) => pathsIn(field, `${path}.f${index}`));
  return Array.from({ length: type.length }, (_, index) => pathsIn(type.element, `${path}[${index}]`)).flat();
}

/**
 * Where the first of these instructions finds its value.
 * @param {string[]} lines
 * @returns {number | string} a place, or words for one that is reached through an address
 */
function sourceIn([line = '', next = '']) {
  const [, base, offset = 0] = /\[(sp|x\d+)(?:, #(\d+))?\]/.exec(line) ?? [];
  if (base === 'sp')
    return /^ldr\s+x/.test(line) && next.includes('[x') ? `through ${STACK + Number(offset)}` : STACK + Number(offset);
  if (base !== undefined) return `through ${integerRegister(Number(base.slice(1)))}`;
  if (line.startsWith('fstp')) return X87;
  // The return address lies first.
  const onStack = /(\d+)\(%rsp\)/.exec(line)?.[1];
  if (onStack !== undefined) return STACK + Number(onStack) - 8;
  const register = /%xmm(\d)|%[re](\w\w?)\b|\b([vqdx])(\d)\b(?!.*\b[vqdx]\d\b)/.exec(line) ?? [];
  if (register[2] !== undefined) return integerRegister(X86_INTEGERS.indexOf(register[2]));
  return (register[3] === 'x' ? integerRegister : vectorRegister)(Number(register[1] ?? register[4]));
}

/**
 * @param {readonly Move[]} moves
 * @param {number} offset in the value
 * @returns {number | string}
 */
function placeOf(moves, offset) {
  const move = moves.findLast((each) => each.offset <= offset);
  if (move?.isByAddress) return `through ${move.place}`;
  return move === undefined ? 'nowhere' : move.place + offset - move.offset;
}

/**
 * @param {import('./sdk').Target} target
 * @returns {number} how many vectors were compared
 */
function checkVectors({ name, arch, os, version }) {
  const isX86 = arch === 'x86_64';
  const use = (/** @type {string} */ value) => `__asm__ volatile("use %0" :: "${isX86 ? 'x' : 'w'}"(${value}));`;
  /** @type {string[]} */
  const source = [VECTOR_TYPEDEFS, 'typedef void *id, *Class;'];
  /** @type {{ what: string, isResult: boolean, ours: number | string }[]} */
  const probes = [];

  sampleMethods(1, SIGNATURES, true).forEach(({ result, args }, index) => {
    const call = vocabulary.signature({ args: args.map(bridgeTypeOf), returns: bridgeTypeOf(result) }, 'function');
    const placement = placeCall(call, 'function', { arch: isX86 ? 'x64' : 'arm64', isApple: true });
    const types = [result, ...args].map((type, position) => `typedef ${declare(type, `T${index}_${position}`)};`);
    const list = args.map((_, position) => `T${index}_${position + 1} a${position + 1}`).join(', ');
    source.push(...types, `T${index}_0 result${index}(void);`);

    [result, ...args].forEach((type, position) => {
      const node = position === 0 ? call.returns : (call.args[position - 1] ?? call.returns);
      const moves = position === 0 ? placement.result : (placement.args[position - 1] ?? []);
      const paths = pathsIn(type, `a${position}`);
      leavesOf(node).forEach(({ type: leaf, offset }, order) => {
        if (leaf.kind !== 'vector') return;
        // Inline assembly takes only doubles and whole registers. The third double stands for a vector of 32 bytes.
        const whole =
          'lanes' in leaf && leaf.lanes === 3
            ? `__builtin_shufflevector(${paths[order]}, ${paths[order]}, 0, 1, 2, -1)`
            : paths[order];
        const [value, at] =
          leaf.size === 32
            ? [`${paths[order]}[2]`, offset + 16]
            : [leaf.size === 8 ? `__builtin_bit_cast(double, ${whole})` : String(whole), offset];
        const probe = `probe${probes.length}`;
        source.push(
          position === 0
            ? `void ${probe}(void) { T${index}_0 a0 = result${index}(); ${use(value)} }`
            : `T${index}_0 ${probe}(${list}) { ${use(value)} __builtin_trap(); }`,
        );
        const ours = position === 0 && moves[0]?.isByAddress ? 'memory' : placeOf(moves, at);
        probes.push({ what: `${value} of ${types.join(' ')}`, isResult: position === 0, ours });
      });
    });
  });

  const flags = [
    `--target=${arch}-apple-${os}${version}`,
    '-O1',
    '-fomit-frame-pointer',
    '-fno-integrated-as',
    '-fno-stack-protector',
    '-w',
    '-S',
    '-o-',
    '-xc',
    '-',
  ];
  const code = capture(['clang-19', ...flags], { input: source.join('\n') })
    .split(/^_probe\d+:.*$/m)
    .slice(1);
  const mismatches = probes.flatMap(({ what, isResult, ours }, index) => {
    const all = (code[index] ?? '').split('\n').map((line) => line.replace(/(##|;).*/, '').trim());
    const lines = all.filter((line) => /^[a-z]/.test(line));
    const afterCall = lines.slice(lines.findIndex((line) => /^(bl|callq)\s/.test(line)) + 1);
    const found = sourceIn(afterCall);
    const theirs = isResult && /\[(sp|x\d+)|\(%r[sb]p\)/.test(afterCall[0] ?? '') && found !== X87 ? 'memory' : found;
    return theirs === ours
      ? []
      : [`  ${what}\n    clang has ${theirs} (${afterCall.slice(0, 3).join('; ')}), the package ${ours}`];
  });
  if (mismatches.length > 0)
    throw new ScriptError(
      `${mismatches.length} vectors are misplaced on ${name}:\n${mismatches.slice(0, 5).join('\n')}`,
    );
  return probes.length;
}

module.exports = { checkVectors };
