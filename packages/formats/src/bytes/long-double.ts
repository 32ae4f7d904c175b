import { FormatError } from '../errors.js';
import { viewOf } from './source.js';

// NumPy names the x87 80-bit format, padded with whatever was in memory, and IEEE binary128 alike.
// Both have a sign and a 15-bit exponent with this bias, at different offsets.
const BIAS = 16383;
const SPECIAL = 0x7fff;

/** ±significand · 2^(exponent − BIAS − fractionBits), rounded once to the nearest double. */
function toDouble(signAndExponent: number, significand: bigint, fractionBits: number): number {
  const sign = signAndExponent >> 15 ? -1 : 1;
  const exponent = (signAndExponent & SPECIAL) - BIAS;
  if (exponent === SPECIAL - BIAS) {
    return BigInt.asUintN(fractionBits, significand) === 0n ? sign * Infinity : NaN;
  }
  if (exponent < -1075) return sign * 0;
  if (exponent >= -1022) return sign * (Number(significand) / 2 ** fractionBits) * 2 ** exponent;
  // A subnormal is a multiple of 2⁻¹⁰⁷⁴. A leading 2⁵² makes Number() round at that unit.
  const dropped = fractionBits - exponent - 1074;
  const units = Number(significand + (1n << BigInt(dropped + 52))) / 2 ** dropped - 2 ** 52;
  return sign * units * Number.MIN_VALUE;
}

function isUsualExponent(signAndExponent: number): boolean {
  const exponent = signAndExponent & SPECIAL;
  return exponent === SPECIAL || Math.abs(exponent - BIAS) < 1200;
}

/** Tells x87 numbers, whose leading bit is stored, from binary128 by which reading makes sense. */
function isExtended(view: DataView): boolean {
  let [extended, quadruple] = [0, 0];
  for (let at = 0; at < view.byteLength; at += 16) {
    const [low, middle, top] = [7, 8, 14].map((offset) => view.getUint16(at + offset, true));
    const zero = view.getBigUint64(at, true) === 0n && (middle & SPECIAL) === 0;
    if (low & 0x80 && isUsualExponent(middle)) extended++;
    else if (!zero) extended = -Infinity;
    if (isUsualExponent(top)) quadruple++;
    else if (!zero || (top & SPECIAL) !== 0) quadruple = -Infinity;
  }
  if (quadruple >= 0 && extended <= 0) return false;
  if (extended >= 0 && quadruple <= 0) return true;
  throw new FormatError(
    'its long doubles are out of range or of an unknown layout; save them as float64',
  );
}

/** Rounds little-endian long doubles of 12 or 16 bytes each. */
export function decodeLongDoubles(bytes: Uint8Array, size: number, target: Float64Array): void {
  const view = viewOf(bytes);
  const extended = size === 12 || isExtended(view);
  for (let k = 0, at = 0; k < target.length; k++, at += size) {
    const low = view.getBigUint64(at, true);
    if (extended) target[k] = toDouble(view.getUint16(at + 8, true), low, 63);
    else {
      const high = BigInt.asUintN(48, view.getBigUint64(at + 8, true)) | (1n << 48n);
      target[k] = toDouble(view.getUint16(at + 14, true), (high << 64n) | low, 112);
    }
  }
}
