// For packages that run these solvers inside their own workspace. Not part of the public API.
export type { PlacedSolver, SolverPlan, SparseKernels } from './kernels.js';

export { isTooThick, planSolver } from './plan.js';
