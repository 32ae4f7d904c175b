// The solver sees a load only at its nodes. One that is narrow, or has an edge inside a cell, then
// brings another heat than the formula's, which a higher order does not reliably show.
import { sbpOperator } from '@bicone/sbp';
import { formatPath } from '@bicone/spacetime/internal';
import { separate } from '../formula/separate.js';
import { dependsOnSpace, type Tree } from '../formula/tree.js';
import { gridOf, sideAxis, triple } from '../grid.js';
import { formulasOf, type ProblemFormula } from './formulas.js';
import type { Problem } from './types.js';

/** The share of a load's heat that may be missed or added without a warning. */
const TOLERATED = 0.05;

/** The reference is a midpoint rule of about this many points, on so many parts of a cell's side. */
const REFERENCE = { points: 2 ** 19, leastParts: 3, mostParts: 32 };

/** Shares of the time, in step with no period, at which a load that changes its shape is tried. */
const MOMENTS = [0.191, 0.447, 0.854];

/** A quadrature on [0, 1]. */
interface Rule {
  readonly nodes: Float64Array;
  readonly weights: Float64Array;
}

function midpointRule(parts: number): Rule {
  const weights = new Float64Array(parts).fill(1 / parts);
  return { nodes: weights.map((width, i) => (i + 0.5) * width), weights };
}

/** The solver's rule, with its ends just inside the cell. */
function solverRule({ space }: Problem): Rule {
  return sbpOperator(space.operator, space.nodes, [1e-9, 1 - 1e-9]);
}

/** ∫f and ∫|f| at the given times, in units of one cell or face, over those that `mask` selects. */
function integrate(
  load: ProblemFormula,
  shape: Tree,
  times: readonly number[],
  rule: Rule,
  mask?: Uint8Array,
): { heat: number; size: number } {
  const { dimension, spacing } = gridOf(load.problem);
  const across = load.side && sideAxis(load.side);
  const points = triple((axis) => (axis < dimension && axis !== across ? rule.nodes.length : 1));
  const centres = load.centres();
  const total = { heat: 0, size: 0 };
  for (let point = 0; point < points[0] * points[1] * points[2]; point++) {
    let weight = 1;
    let rest = point;
    const [x, y, z] = centres.map((along, axis) => {
      if (points[axis] === 1) return along;
      const node = rest % points[axis];
      rest = Math.floor(rest / points[axis]);
      weight *= rule.weights[node];
      return along.map((centre) => centre + (rule.nodes[node] - 0.5) * spacing[axis]);
    });
    for (const t of times) {
      for (const value of load.sample([x, y, z], t, mask, shape)) {
        total.heat += weight * value;
        total.size += weight * Math.abs(value);
      }
    }
  }
  return total;
}

function* judge(load: ProblemFormula, mask?: Uint8Array): Generator<string> {
  const { problem, tree, side } = load;
  const { dimension, size, counts } = gridOf(problem);
  const sides = side ? dimension - 1 : dimension;
  if (sides === 0) return;
  const terms = separate(tree);
  const shapes = terms?.map((term) => term.space).filter(dependsOnSpace) ?? [tree];
  const times = terms ? [0] : MOMENTS.map((share) => share * problem.time.end);
  const samples = (side ? size / counts[sideAxis(side)] : size) * times.length * shapes.length;
  const parts = Math.floor((REFERENCE.points / samples) ** (1 / sides));
  const fine = midpointRule(Math.min(Math.max(parts, REFERENCE.leastParts), REFERENCE.mostParts));
  const name = formatPath(load.path);
  for (const shape of shapes) {
    const seen = integrate(load, shape, times, solverRule(problem), mask);
    const meant = integrate(load, shape, times, fine, mask);
    if (terms && seen.size === 0 && meant.size === 0) {
      yield `${name}${shapes.length > 1 ? ' has a term that' : ''} is 0 at every point of the grid: check its units, or use more cells`;
      return;
    }
    const miss = Math.abs(seen.heat - meant.heat) / Math.max(seen.size, meant.size);
    if (miss > TOLERATED) {
      const share = `about ${Math.round((100 * seen.size) / meant.size)}% of its heat`;
      const amount = meant.size > 0 && seen.size === Math.abs(seen.heat) ? share : 'a wrong heat';
      yield `the grid does not resolve ${name}, and takes in ${amount}: put its edges on the faces of cells, or use more cells`;
      return;
    }
  }
}

/** A warning for the source, and for each flux, whose heat the grid gets wrong. */
export function* missedHeat(problem: Problem): Generator<string> {
  const { source, walls } = formulasOf(problem);
  yield* judge(source);
  for (const { kind, where, value } of walls) {
    if (kind === 'flux') yield* judge(value, where.select());
  }
}
