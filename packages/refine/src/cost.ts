// Which method is faster. A pass over the matrix is bound by memory and costs about as much as 40
// flops of a factorisation for each entry. The thread count is left out on purpose: the choice of
// method changes the last digits, and results must not depend on it.

const FLOPS_PER_ENTRY_READ = 40;
/** A native back end does that much more arithmetic in the same time. */
const BACKEND_SPEED = 3;

/** What the choice depends on. */
export interface Work {
  order: number;
  columns: number;
  hasBackend: boolean;
}

/** An LU of the blocks that so many mirrors leave, in passes over the matrix. */
function factorizationPasses({ order, hasBackend }: Work, mirrors: number): number {
  return (2 * order) / 3 / 4 ** mirrors / FLOPS_PER_ENTRY_READ / (hasBackend ? BACKEND_SPEED : 1);
}

/** Single precision saves half the factorisation, and spends passes on the probe and on GMRES. */
export function mixedIsFaster(work: Work, mirrors: number): boolean {
  const passes = (2 + 6 * work.columns) * (mirrors > 0 ? 0.75 : 1.5);
  return factorizationPasses(work, mirrors) / 2 > passes;
}

/** The GMRES iterations that cost as much as what folding saves over plain LU. */
export function gmresBudget(work: Work): number {
  return factorizationPasses(work, 0) - factorizationPasses(work, 1);
}

/** Each right-hand side takes a few iterations at the least, and so does each solve for the norms. */
export function gmresMayPay(work: Work): boolean {
  return gmresBudget(work) > 4 * work.columns + 30;
}
