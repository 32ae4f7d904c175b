// Shared by Bicone's own packages, which pin this one exactly. Not part of the public API.
export { asRows, asSquareRows, checkFinite, finiteVector, isVector, type Rows } from './rows.js';
export { KernelLibrary } from './runtime/library.js';
export { BALLAST_BYTES } from './runtime/protocol.js';
export { awaitWorkers, withThreadFallback } from './runtime/team.js';
export { Layout, MAX_WORKSPACE_BYTES, Workspace } from './runtime/workspace.js';
export { BandedFactors } from './banded/lu.js';
export { threadsFor, WorkspaceStore, type Lease } from './runtime/store.js';
export { factorBlocks, mayBeDefinite, resetBlocks, type Breakdown } from './blocks/factor.js';
export { BlockFactors } from './blocks/factors.js';
export { BlockPlan, roundUp, type Precision } from './blocks/plan.js';
export type { Columns } from './blocks/solve.js';
export { choleskyFactorOf } from './cholesky.js';
export { exerciseMicroKernel } from './kernel-rate.js';
export type { BlockKernels, Task } from './kernels.js';
export { checkRange, sidesOf } from './right-hand-sides.js';
export { checkChoice, checkCount, checkNames, checkTolerance } from './options.js';
export { addScaled, binaryScale, dot, maxNorm, norm2 } from './vectors.js';
export { SingleBlock } from './single-block.js';
