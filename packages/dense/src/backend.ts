/** A square matrix, column-major as in LAPACK, with room for its row exchanges. */
export interface BackendBlock {
  entries: Float64Array | Float32Array;
  order: number;
  /** The numbers from one column to the next. */
  stride: number;
  pivots: Int32Array;
}

/**
 * Something other than the built-in kernels that does the O(n³) work of a factorisation. Its methods
 * work in place on independent blocks, and return for each 0, or the step from 1 that found no pivot.
 */
export interface Backend {
  readonly name: string;
  /** PA = LU as by LAPACK's getrf: step j exchanges rows j and pivots[j] − 1. */
  lu(blocks: readonly BackendBlock[]): number[];
  /** A = RᵀR in the upper triangle, as by LAPACK's potrf. */
  cholesky(blocks: readonly BackendBlock[]): number[];
}
