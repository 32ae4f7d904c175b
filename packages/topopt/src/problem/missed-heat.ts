// The solver sees a load only at its nodes. One that is narrow, or has an edge inside a cell, then
// brings another heat than the formula's, which a higher order does not reliably show.
import { sbpOperator } from '@bicone/sbp';
import { formatPath } from '@bicone/spacetime/internal';
import { compile } from '../formula/compile.js';
import { separate } from '../formula/separate.js';
import { dependsOnSpace, type Tree } from '../formula/tree.js';
import { gridOf, sideAxis, triple } from '../grid.js';
import { formulasOf, type ProblemFormula } from './formulas.js';
import type { Problem } from './types.js';

/** The share of a load's heat that may be missed or added without a warning. */
const TOLERATED = 0.05;

/** The reference is a midpoint rule of about this many points, on so many parts of a cell's side. */
const REFERENCE = { points: 2 ** 19, leastParts: 3, mostParts: 32, leastTimes: 3 };

/** A quadrature on [0, 1]. */
interface Rule {
  readonly nodes: Float64Array;
  readonly weights: Float64Array;
}

/** A formula at one time, and how much it counts in the integral of a load over time. */
interface Shape {
  readonly tree: Tree;
  readonly t: number;
  readonly weight: number;
  /** Whether it also stands for other times. */
  readonly isSample?: boolean;
}

/** ∫f and ∫|f|. */
interface Heat {
  net: number;
  gross: number;
}

function midpointRule(parts: number): Rule {
  const weights = new Float64Array(parts).fill(1 / parts);
  return { nodes: weights.map((width, i) => (i + 0.5) * width), weights };
}

/** Up to `most` steps that stand for equal shares of the heat, so that a pulse is not judged by its tails. */
function representative(steps: Shape[], most: number, heatOf: (step: Shape) => number): Shape[] {
  if (steps.length <= most) return steps;
  const measured = steps.map(heatOf);
  const heats = measured.some((heat) => heat > 0) ? measured : steps.map(({ weight }) => weight);
  const share = heats.reduce((sum, heat) => sum + heat) / Math.floor(most);
  let sum = 0;
  return steps.flatMap((step, j) => {
    const before = Math.round(sum / share);
    sum += heats[j];
    const shares = Math.round(sum / share) - before;
    if (shares === 0) return [];
    return [{ ...step, weight: (step.weight * shares * share) / heats[j], isSample: true }];
  });
}

/** The terms of a separable load, and otherwise the load itself at up to `most` of the solver's times. */
function shapesOf(
  load: ProblemFormula,
  times: Float64Array,
  most: number,
  mask?: Uint8Array,
): Shape[] {
  const { tree } = load;
  const steps = Array.from(times, (t, j) => {
    const length = t - (j > 0 ? times[j - 1] : 0);
    return { tree, t: t - length / 2, weight: length };
  }).filter(({ weight }) => weight > 0);
  const terms = separate(tree);
  if (!terms) {
    const roughly = midpointRule(1);
    return representative(steps, most, (step) => integrate(load, [step], roughly, mask).gross);
  }
  return terms.map(({ space, time }) => {
    const factor = compile(time);
    const heats = steps.map(({ t, weight }) => weight * factor(0, 0, 0, t));
    const net = heats.reduce((sum, heat) => sum + heat, 0);
    const gross = heats.reduce((sum, heat) => sum + Math.abs(heat), 0);
    return { tree: space, t: 0, weight: net < 0 ? -gross : gross };
  });
}

/** In units of one cell or face, over those that `mask` selects. */
function integrate(
  load: ProblemFormula,
  shapes: readonly Shape[],
  rule: Rule,
  mask?: Uint8Array,
): Heat {
  const { dimension, spacing, low, high } = gridOf(load.problem);
  const across = load.side && sideAxis(load.side);
  const points = triple((axis) => (axis < dimension && axis !== across ? rule.nodes.length : 1));
  const centres = load.centres();
  const total = { net: 0, gross: 0 };
  for (let point = 0; point < points[0] * points[1] * points[2]; point++) {
    let share = 1;
    let rest = point;
    const [x, y, z] = centres.map((along, axis) => {
      if (points[axis] === 1) return along;
      const node = rest % points[axis];
      rest = Math.floor(rest / points[axis]);
      share *= rule.weights[node];
      const offset = (rule.nodes[node] - 0.5) * spacing[axis];
      return along.map((centre) => Math.min(Math.max(centre + offset, low[axis]), high[axis]));
    });
    for (const { tree, t, weight } of shapes) {
      for (const value of load.sample([x, y, z], t, mask, tree)) {
        total.net += share * weight * value;
        total.gross += share * Math.abs(weight * value);
      }
    }
  }
  return total;
}

function judge(load: ProblemFormula, times: Float64Array, mask?: Uint8Array): string[] {
  const { problem, tree, side } = load;
  const { dimension, size, counts } = gridOf(problem);
  const sides = side ? dimension - 1 : dimension;
  if (sides === 0 || !dependsOnSpace(tree)) return [];
  const { points, leastParts, mostParts, leastTimes } = REFERENCE;
  const perCell = points / (side ? size / counts[sideAxis(side)] : size);
  const mostTimes = Math.max(leastTimes, perCell / leastParts ** sides / 4);
  const shapes = shapesOf(load, times, mostTimes, mask);
  const parts = Math.floor((perCell / shapes.length / 4) ** (1 / sides));
  const meant = integrate(
    load,
    shapes,
    midpointRule(Math.min(Math.max(parts, leastParts), mostParts)),
    mask,
  );
  const { operator, nodes } = problem.space;
  const seenAt = (inset: number): Heat =>
    integrate(load, shapes, sbpOperator(operator, nodes, [inset, 1 - inset]), mask);
  const missOf = ({ net, gross }: Heat): number =>
    Math.abs(net - meant.net) / Math.max(gross, meant.gross);

  const name = formatPath(load.path);
  let seen = seenAt(1e-6);
  if (seen.gross === 0 && meant.gross === 0) {
    return [`${name} is 0 at every point of the grid: check its units, or use more cells`];
  }
  // Beside a pole that the formula guards, the solver takes the value on the face itself.
  if (missOf(seen) > TOLERATED && seen.gross > 1.05 * seenAt(1e-4).gross) seen = seenAt(0);
  if (!(missOf(seen) > TOLERATED)) return [];
  const hasOneSign = Math.abs(meant.net) > 0.99 * meant.gross;
  // A few times tell that heat is missed, but not how much.
  const amount =
    hasOneSign && shapes.every(({ isSample }) => !isSample)
      ? `about ${Math.round((100 * seen.net) / meant.net)}% of its heat`
      : 'a wrong heat';
  return [
    `the grid does not resolve ${name}, and takes in ${amount}: put any edge on the faces of cells, or use more cells`,
  ];
}

/** A warning for the source, and for each flux, whose heat the grid gets wrong on these time nodes. */
export function missedHeat(problem: Problem, times: Float64Array): string[] {
  const { source, walls } = formulasOf(problem);
  const fluxes = walls.filter(({ kind }) => kind === 'flux');
  return [
    ...judge(source, times),
    ...fluxes.flatMap(({ where, value }) => judge(value, times, where.select())),
  ];
}
