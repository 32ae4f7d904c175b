import { comparisons } from './operations.js';
import { apply, constant, type Tree } from './tree.js';

/** Formulas that change sign at the times at which this one jumps or kinks. */
export function switchesOf(tree: Tree): Tree[] {
  if (tree.kind !== 'operation' || !tree.variables.has('t')) return [];
  const own = ownSwitches(tree.name, tree.operands).filter((one) => one.variables.has('t'));
  return [...own, ...tree.operands.flatMap(switchesOf)];
}

function ownSwitches(name: string, [a, b, c]: readonly Tree[]): Tree[] {
  if (comparisons.has(name)) return [apply('-', a, b)];
  switch (name) {
    case 'abs':
    case 'sign':
    case 'step':
      return [a];
    case 'min':
    case 'max':
      return [apply('-', a, b)];
    case 'clamp':
      return [apply('-', a, b), apply('-', a, c)];
    case 'floor':
    case 'ceil':
    case 'trunc':
      return [zeroAtIntegers(a)];
    case 'round':
      return [zeroAtIntegers(apply('+', a, constant(0.5)))];
    case 'mod':
    case '%':
      return [zeroAtIntegers(apply('/', a, b))];
    default:
      return [];
  }
}

function zeroAtIntegers(tree: Tree): Tree {
  return apply('sin', apply('*', constant(Math.PI), tree));
}
