// Coarsening by repeated pairing, after Napov and Notay, "An algebraic multigrid method with
// guaranteed convergence rate". It follows the strong couplings, so an aggregate neither spans a
// jump in the coefficient nor cuts across the stiff direction of a stretched grid.
import type { SparseMatrix } from '../matrix.js';
import type { Scratch } from './scratch.js';

/** Three pairings give aggregates of up to eight unknowns. */
const PAIRINGS = 3;
/** A row whose diagonal is this many times the rest is left to the smoother. */
const DOMINANCE = 5;
/** The worst quality that a pair may have. Cubes on a uniform seven-point grid have 3. */
const WORST_QUALITY = 10;
/** A later neighbour must be this much better, so that near ties give regular boxes. */
const TIE = 0.8;

/** What pairing needs to know of each aggregate. */
interface Summary {
  /** The sum of the fine diagonal, or 0 for a row that stays out. */
  weight: Float64Array;
  /** Pairs stay within one block. */
  block: Int32Array;
}

function summarise(
  { order, rowStart, columns, values }: SparseMatrix,
  blockStart: number[],
  scratch: Scratch,
): Summary {
  const weight = scratch.doubles(order);
  for (let i = 0; i < order; i++) {
    let others = 0;
    for (let k = rowStart[i]; k < rowStart[i + 1]; k++) {
      if (columns[k] === i) weight[i] = values[k];
      else others += Math.abs(values[k]);
    }
    if (weight[i] >= DOMINANCE * others) weight[i] = 0;
  }
  const block = scratch.integers(order);
  for (let b = 0; b + 1 < blockStart.length; b++) block.fill(b, blockStart[b], blockStart[b + 1]);
  return { weight, block };
}

/**
 * Pairs each row with the free neighbour of least quality μ = (1/dᵢ + 1/dⱼ)⁻¹ / −aᵢⱼ, which bounds
 * how much of a smooth error a constant on the pair can miss.
 */
function pairUp(
  A: SparseMatrix,
  { weight, block }: Summary,
  worst: number,
  scratch: Scratch,
): { pair: Int32Array; summary: Summary } {
  const { order, rowStart, columns, values } = A;
  const pair = scratch.integers(order).fill(-1);
  const next = { weight: scratch.doubles(order), block: scratch.integers(order) };
  let count = 0;
  for (let i = 0; i < order; i++) {
    if (pair[i] >= 0 || weight[i] === 0) continue;
    pair[i] = count;
    let partner = -1;
    let strongest = 1 / worst;
    for (let k = rowStart[i]; k < rowStart[i + 1]; k++) {
      const j = columns[k];
      if (pair[j] >= 0 || weight[j] === 0 || block[j] !== block[i]) continue;
      const strength = -values[k] / weight[i] - values[k] / weight[j];
      if (strength <= strongest) continue;
      strongest = strength / TIE;
      partner = j;
    }
    if (partner >= 0) pair[partner] = count;
    next.weight[count] = weight[i] + (partner >= 0 ? weight[partner] : 0);
    next.block[count++] = block[i];
  }
  return { pair, summary: { weight: next.weight.subarray(0, count), block: next.block } };
}

/** Sums the rows and the columns of each of `count` pairs. */
function merge(
  { order, rowStart, columns, values }: SparseMatrix,
  pair: Int32Array,
  count: number,
  scratch: Scratch,
): SparseMatrix {
  const members = scratch.integers(2 * count).fill(-1);
  for (let i = 0; i < order; i++) {
    if (pair[i] >= 0) members[2 * pair[i] + (members[2 * pair[i]] < 0 ? 0 : 1)] = i;
  }
  const mergedStart = scratch.integers(count + 1);
  const mergedColumns = scratch.integers(rowStart[order]);
  const sums = scratch.doubles(rowStart[order]);
  const position = scratch.integers(count).fill(-1);
  let size = (mergedStart[0] = 0);
  for (let row = 0; row < count; row++) {
    const first = size;
    for (let m = 2 * row; m < 2 * row + 2 && members[m] >= 0; m++) {
      for (let k = rowStart[members[m]], end = rowStart[members[m] + 1]; k < end; k++) {
        const column = pair[columns[k]];
        if (column < 0) continue;
        if (position[column] < first) {
          position[column] = size;
          sums[size] = 0;
          mergedColumns[size++] = column;
        }
        sums[position[column]] += values[k];
      }
    }
    mergedStart[row + 1] = size;
  }
  return {
    order: count,
    rowStart: mergedStart,
    columns: mergedColumns.subarray(0, size),
    values: sums.subarray(0, size),
  };
}

/**
 * Groups the unknowns into aggregates, none of which crosses the start of a block, and writes the
 * aggregate of each, or −1. Returns PᵀAP, where P is 1 on each aggregate, with unsorted rows.
 */
export function coarsen(
  A: SparseMatrix,
  blockStart: number[],
  aggregate: Int32Array,
  scratch: Scratch,
): SparseMatrix {
  // In a wide stencil every single coupling is weak.
  const worst = Math.max(WORST_QUALITY, A.columns.length / A.order);
  for (let i = 0; i < A.order; i++) aggregate[i] = i;
  let summary: Summary | undefined;
  let coarse = A;
  for (let pass = 0; pass < PAIRINGS; pass++) {
    scratch.turn();
    const paired = pairUp(coarse, summary ?? summarise(A, blockStart, scratch), worst, scratch);
    const { pair } = paired;
    summary = paired.summary;
    coarse = merge(coarse, pair, summary.weight.length, scratch);
    for (let i = 0; i < A.order; i++) if (aggregate[i] >= 0) aggregate[i] = pair[aggregate[i]];
  }
  return coarse;
}
