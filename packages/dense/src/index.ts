export {
  BiconeError,
  EntryError,
  InputError,
  LimitError,
  NotPositiveDefiniteError,
  NumericalError,
  SingularMatrixError,
} from './errors.js';
export { identity, Matrix, matrix, type MatrixLike, type VectorLike } from './matrix.js';
export { asMatrix } from './rows.js';
export { getThreads, setThreads } from './runtime/pool.js';
export { ThreadError } from './runtime/team.js';
export { bandedLu, type BandedLu } from './banded/lu.js';
export { BandedMatrix } from './banded/matrix.js';
export { qr, type QrFactors } from './orthogonal/qr.js';
export { schur, type SchurForm } from './orthogonal/schur.js';
export { symmetricEigen, type SymmetricEigen } from './orthogonal/symmetric-eigen.js';
export type { Backend, BackendBlock } from './backend.js';
export type { ExplicitLu, LogDeterminant } from './blocks/factors.js';
export { cholesky, type CholeskyFactorization } from './cholesky.js';
export { lu, type LuFactorization } from './lu.js';
export { multiply } from './multiply.js';
export type { RightHandSide, Solution } from './right-hand-sides.js';
export { solveTriangular } from './triangular.js';
