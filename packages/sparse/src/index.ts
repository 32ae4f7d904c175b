export { StagnationError } from './errors.js';
export {
  multiplySparse,
  sparseMatrix,
  type Pattern,
  type SparseMatrix,
  type Triplets,
} from './matrix.js';
export type { SparseMethod } from './plan.js';
export { sparseSolver, type SparseOptions, type SparseSolver } from './solver.js';
