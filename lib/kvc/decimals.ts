// Makes an NSDecimalNumber, within the limits of an NSDecimal.
import { getClass, sendUnhooked } from '../bridge';

/** GNUstep copies further digits, zeros too, past the end of its buffer. */
const MOST_DIGITS = 38;
/** The exponent is one byte. */
const LARGEST = 1e127;

/** `text` is a decimal number as JavaScript writes one. */
export function decimalFrom(text: string): unknown {
  const size = Math.abs(Number(text));
  if (size > LARGEST || (size > 0 && size < 1 / LARGEST)) throw new RangeError('the exponent is beyond 127');
  if (text.replace(/e.*|\D/gi, '').length > MOST_DIGITS) throw new RangeError(`it has more than ${MOST_DIGITS} digits`);
  return sendUnhooked(getClass('NSDecimalNumber'), 'decimalNumberWithString:locale:', text, {
    NSDecimalSeparator: '.',
  });
}
