import { EntryError, InputError, type VectorLike } from '@bicone/dense';
import { finiteVector, isVector } from '@bicone/dense/internal';
import type { Variables } from './types.js';

/** The bounds, and a length for each variable that is finite even where they are not. */
export interface Box {
  lower: Float64Array;
  upper: Float64Array;
  span: Float64Array;
}

/** Bounds this much wider than the start stand for "no bound", and say nothing about scale. */
const NOMINAL_RANGE = 1e6;

export function clamp(value: number, low: number, high: number): number {
  return value < low ? low : value > high ? high : value;
}

/** The length against which variable j is measured at x: its range, or else its magnitude. */
export function lengthOf({ lower, upper, span }: Box, j: number, x: number): number {
  return clamp(Math.abs(x), span[j], upper[j] - lower[j]);
}

function readBound(bound: number | VectorLike, name: string, n: number): Float64Array {
  const shared = typeof bound === 'number';
  if (!shared && !(isVector(bound) && bound.length === n)) {
    throw new InputError(`${name} must be a number, or an array of ${n} numbers like start`);
  }
  const values = new Float64Array(n);
  for (let j = 0; j < n; j++) {
    const value: unknown = shared ? bound : bound[j];
    if (typeof value !== 'number' || Number.isNaN(value)) throw new EntryError(name, value, j);
    values[j] = value;
  }
  return values;
}

/** Checks and copies the start and the bounds. */
export function readVariables(variables: Variables): { x: Float64Array; box: Box } {
  const x = finiteVector(variables.start, 'start');
  const lower = readBound(variables.lower ?? -Infinity, 'lower', x.length);
  const upper = readBound(variables.upper ?? Infinity, 'upper', x.length);
  const span = new Float64Array(x.length);
  for (let j = 0; j < x.length; j++) {
    if (lower[j] > upper[j] || lower[j] === Infinity || upper[j] === -Infinity) {
      throw new InputError(
        `no number lies between lower[${j}] = ${lower[j]} and upper[${j}] = ${upper[j]}`,
      );
    }
    x[j] = clamp(x[j], lower[j], upper[j]);
    const range = upper[j] - lower[j];
    const magnitude = Math.abs(x[j]);
    span[j] = range <= NOMINAL_RANGE * Math.max(magnitude, 1) ? range : magnitude || 1;
  }
  return { x, box: { lower, upper, span } };
}
