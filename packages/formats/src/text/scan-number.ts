// Decimal text to the correctly rounded double, without making a string.
//
// Up to 15 digits and a small power of ten are exact doubles, so one operation rounds correctly
// (Clinger, "How to read floating point numbers accurately"). Up to 30 digits are multiplied out in
// doubled precision, and the result is kept if both ends of its error interval round alike.
// Whatever is left goes to the engine's own conversion.

const EXACT_POWERS = /* @__PURE__ */ Float64Array.from({ length: 23 }, (_, k) => Number(`1e${k}`));

/** Within this exponent, nothing below overflows or loses bits to underflow. */
const RANGE = 260;
const RELATIVE_ERROR = 2 ** -98;
const powersHigh = /* @__PURE__ */ new Float64Array(2 * RANGE + 1);
const powersLow = /* @__PURE__ */ new Float64Array(2 * RANGE + 1);

/** Finds 10^exponent as the sum of two doubles. */
function tabulate(exponent: number): void {
  const shift = Math.max(0, Math.ceil(140 - exponent * Math.log2(10)));
  const power = 10n ** BigInt(Math.abs(exponent));
  const scale = 1n << BigInt(shift);
  const scaled = exponent < 0 ? scale / power : scale * power;
  const high = Number(scaled);
  powersHigh[exponent + RANGE] = high / Number(scale);
  powersLow[exponent + RANGE] = Number(scaled - BigInt(high)) / Number(scale);
}

/** a·b − product, exactly, where `product` is a·b rounded (Dekker). */
function productError(a: number, b: number, product: number): number {
  const splitA = 134217729 * a;
  const splitB = 134217729 * b;
  const a1 = splitA - (splitA - a);
  const b1 = splitB - (splitB - b);
  return a1 * b1 - product + a1 * (b - b1) + (a - a1) * b1 + (a - a1) * (b - b1);
}

/** Inputs and result of `roundLong`. As arguments, each would be boxed on the heap. */
const operands = /* @__PURE__ */ new Float64Array(2);

/** Rounds (operands[0]·10^extra + operands[1])·10^exponent into operands[0], if that is certain. */
function roundLong(extra: number, exponent: number): boolean {
  if (extra > 15 || exponent < -RANGE || exponent > RANGE) return false;
  if (powersHigh[exponent + RANGE] === 0) tabulate(exponent);
  const shifted = operands[0] * EXACT_POWERS[extra];
  const rest = productError(operands[0], EXACT_POWERS[extra], shifted) + operands[1];
  const high = shifted + rest;
  const low = rest - (high - shifted);

  const power = powersHigh[exponent + RANGE];
  const product = high * power;
  const tail =
    productError(high, power, product) + (high * powersLow[exponent + RANGE] + low * power);
  const error = product * RELATIVE_ERROR;
  operands[0] = product + (tail + error);
  return operands[0] === product + (tail - error);
}

const ascii = /* @__PURE__ */ new TextDecoder();

/** The engine's own conversion of an unsigned number. */
function convert(text: Uint8Array): number {
  return Number(ascii.decode(text).replace(',', '.').replace(/d/i, 'e'));
}

/** `scanNumber` for any number. */
function scanLong(
  bytes: Uint8Array,
  start: number,
  point: number,
  target: Float64Array,
  index: number,
): number {
  // Declared here because a bundler turns the constants of a module into variables.
  const PLUS = 43;
  const MINUS = 45;
  const ZERO = 48;
  const LOWER_D = 100;
  const LOWER_E = 101;

  let at = start;
  const negative = +(bytes[at] === MINUS);
  at += negative | +(bytes[at] === PLUS);

  // The first 15 significant digits, then `extra` more.
  const first = at;
  let pointAt = -1;
  let byte = bytes[at];
  let high = 0;
  let low = 0;
  let extra = 0;
  for (; ; byte = bytes[++at]) {
    if ((byte - ZERO) >>> 0 < 10) {
      if (high < 1e14) high = high * 10 + (byte - ZERO);
      else {
        low = low * 10 + (byte - ZERO);
        extra++;
      }
    } else if (byte === point && pointAt < 0) pointAt = at;
    else break;
  }
  if (at - first === (pointAt < 0 ? 0 : 1)) return -1;
  let exponent = pointAt < 0 ? 0 : pointAt + 1 - at;

  if ((byte | 32) === LOWER_E || (byte | 32) === LOWER_D) {
    const down = +(bytes[++at] === MINUS);
    at += down | +(bytes[at] === PLUS);
    const digits = at;
    let power = 0;
    for (let digit; (digit = bytes[at] - ZERO) >>> 0 < 10; at++) {
      if (power < 1e8) power = power * 10 + digit;
    }
    if (at === digits) return -1;
    exponent += power - 2 * down * power;
  }

  const sign = 1 - 2 * negative;
  if (extra === 0 && exponent >= -22 && exponent <= 22) {
    target[index] =
      sign * (exponent < 0 ? high / EXACT_POWERS[-exponent] : high * EXACT_POWERS[exponent]);
    return at;
  }
  operands[0] = high;
  operands[1] = low;
  if (!roundLong(extra, exponent)) operands[0] = convert(bytes.subarray(first, at));
  target[index] = sign * operands[0];
  return operands[0] < Infinity ? at : -1;
}

/**
 * Reads the number at `start` into `target[index]`, and gives the position after it, or −1 if there
 * is no finite number. `point` is the byte of the decimal mark. The exponent may follow E or D.
 * The bytes must end in something other than a digit.
 */
export function scanNumber(
  bytes: Uint8Array,
  start: number,
  point: number,
  target: Float64Array,
  index: number,
): number {
  // The commonest numbers have up to nine digits, which fit in an integer, and no exponent. This
  // much is short enough to be inlined. Signs are as good as random, so nothing branches on them.
  const MINUS = 45;
  const ZERO = 48;
  const SEMICOLON = 59;
  const negative = +(bytes[start] === MINUS);
  let at = start + negative;
  let digits = 0;
  let places = 0;
  let byte = bytes[at];
  for (; (byte - ZERO) >>> 0 < 10 && digits < 1e8; byte = bytes[++at])
    digits = digits * 10 + byte - ZERO;
  if (byte === point) {
    for (byte = bytes[++at]; (byte - ZERO) >>> 0 < 10 && digits < 1e8; byte = bytes[++at]) {
      digits = digits * 10 + byte - ZERO;
      places++;
    }
  }
  const ended = byte < ZERO || byte === SEMICOLON;
  if (!ended || places > 22 || !(bytes[at - 1] >= ZERO && at > start))
    return scanLong(bytes, start, point, target, index);
  target[index] = (digits / EXACT_POWERS[places]) * (1 - 2 * negative);
  return at;
}
