// What the fuzz targets share: damaged text, and what counts as a proper refusal.
const fc = require('fast-check');
const { isProperError } = require('../errors');

const ODD_TEXT = ['\0', '\n', ' ', '\\', '"', "'", '\ufeff', '\ud800', 'é', '😀', 'İ', '٣', '-', '0', '9'.repeat(30)];

/**
 * Mostly well-formed text, with a few pieces cut out, put in or repeated.
 * @param {fc.Arbitrary<string>} wellFormed
 * @param {string[]} tokens
 * @returns {fc.Arbitrary<string>}
 */
function damaged(wellFormed, tokens) {
  const piece = fc.oneof({ weight: 4, arbitrary: fc.constantFrom('', ...tokens) }, fc.constantFrom(...ODD_TEXT));
  const times = fc.oneof({ weight: 30, arbitrary: fc.constant(1) }, fc.constantFrom(2, 3, 101, 300, 5000));
  const edit = fc.record({ at: fc.nat(), cut: fc.nat(2), piece, times });
  const edited = fc.tuple(wellFormed, fc.array(edit, { minLength: 1, maxLength: 3 })).map(([start, edits]) =>
    edits.reduce((text, { at, cut, piece, times }) => {
      const place = at % (text.length + 1);
      return text.slice(0, place) + piece.repeat(times) + text.slice(place + cut);
    }, start),
  );
  const soup = fc.array(piece, { maxLength: 20 }).map((pieces) => pieces.join(''));
  return fc.oneof({ weight: 2, arbitrary: wellFormed }, { weight: 3, arbitrary: edited }, soup);
}

/**
 * The action's result, or undefined if it threw an error that names a cause. Any other error is a fault.
 * @template T
 * @param {() => T} action
 * @returns {T | undefined}
 */
function unlessRefused(action) {
  try {
    return action();
  } catch (error) {
    if (isProperError(error)) return undefined;
    throw error;
  }
}

module.exports = { damaged, unlessRefused };
