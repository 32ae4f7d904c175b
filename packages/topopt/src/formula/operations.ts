import { erf, erfc } from './erf.js';

/** A function of one, two or three numbers; it ignores the arguments that it does not take. */
export type Scalar = (a: number, b: number, c: number) => number;

/** 1 or 0, but NaN if an operand is: a test must not hide that a formula is undefined. */
function truth(holds: boolean, a: number, b = 0): number {
  return Number.isNaN(a) || Number.isNaN(b) ? NaN : Number(holds);
}

/** The remainder with the sign of b, so that mod(t − 1, 2) is periodic on both sides of 1. */
const modulo: Scalar = (a, b) => a - b * Math.floor(a / b);

const choose: Scalar = (test, yes, no) => (Number.isNaN(test) ? NaN : test !== 0 ? yes : no);

/** The functions that a formula may call. Each takes as many arguments as it declares. */
export const functions = new Map<string, Scalar>(
  Object.entries({
    abs: Math.abs,
    sign: Math.sign,
    sqrt: Math.sqrt,
    cbrt: Math.cbrt,
    exp: Math.exp,
    expm1: Math.expm1,
    log: Math.log,
    ln: Math.log,
    log1p: Math.log1p,
    log2: Math.log2,
    log10: Math.log10,
    sin: Math.sin,
    cos: Math.cos,
    tan: Math.tan,
    asin: Math.asin,
    acos: Math.acos,
    atan: Math.atan,
    atan2: Math.atan2,
    sinh: Math.sinh,
    cosh: Math.cosh,
    tanh: Math.tanh,
    asinh: Math.asinh,
    acosh: Math.acosh,
    atanh: Math.atanh,
    erf,
    erfc,
    floor: Math.floor,
    ceil: Math.ceil,
    round: Math.round,
    trunc: Math.trunc,
    min: (a: number, b: number) => Math.min(a, b),
    max: (a: number, b: number) => Math.max(a, b),
    hypot: (a: number, b: number) => Math.hypot(a, b),
    pow: Math.pow,
    mod: modulo,
    step: (a: number) => truth(a >= 0, a),
    clamp: (a: number, low: number, high: number) => Math.min(Math.max(a, low), high),
    if: choose,
  }),
);

/** Functions of two arguments that also take more, as f(a, b, c) = f(f(a, b), c). */
export const associative = new Set(['min', 'max', 'hypot']);

export const comparisons = new Map<string, Scalar>([
  ['<', (a, b) => truth(a < b, a, b)],
  ['<=', (a, b) => truth(a <= b, a, b)],
  ['>', (a, b) => truth(a > b, a, b)],
  ['>=', (a, b) => truth(a >= b, a, b)],
  ['==', (a, b) => truth(a === b, a, b)],
  ['!=', (a, b) => truth(a !== b, a, b)],
]);

export const operators = new Map<string, Scalar>([
  ['+', (a, b) => a + b],
  ['-', (a, b) => a - b],
  ['*', (a, b) => a * b],
  ['/', (a, b) => a / b],
  ['%', modulo],
  ['**', Math.pow],
  ['&&', (a, b) => (a === 0 ? 0 : truth(b !== 0, a, b))],
  ['||', (a, b) => (a === 0 ? truth(b !== 0, b) : truth(true, a))],
  ...comparisons,
]);

/** What a node of a formula's tree computes. */
export function operation(name: string): Scalar {
  const scalar = operators.get(name) ?? functions.get(name);
  if (!scalar) throw new RangeError(`no operation is called ${name}`);
  return scalar;
}
