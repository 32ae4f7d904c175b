export {
  BiconeError,
  EntryError,
  InputError,
  LimitError,
  NumericalError,
  SingularMatrixError,
} from './errors.js';
export { identity, Matrix, matrix, type MatrixLike, type VectorLike } from './matrix.js';
export { asMatrix } from './rows.js';
export { getThreads, setThreads } from './runtime/pool.js';
export { ThreadError } from './runtime/team.js';
