/** The entries of a square matrix, column-major as in LAPACK. */
export interface ColumnMajor {
  entries: Float64Array | Float32Array;
  order: number;
  /** The numbers from one column to the next. */
  stride: number;
}

/**
 * Something other than the built-in kernels that does the O(n³) work of a factorisation.
 * Both methods work in place, and return 0, or the step (counting from 1) that found no pivot.
 */
export interface Backend {
  readonly name: string;
  /** PA = LU as by LAPACK's getrf: step j exchanges rows j and pivots[j] − 1. */
  lu(A: ColumnMajor, pivots: Int32Array): number;
  /** A = RᵀR in the upper triangle, as by LAPACK's potrf. */
  cholesky(A: ColumnMajor): number;
}
