// Shared by Bicone's own packages, which pin this one exactly. Not part of the public API.
export { asRows, asSquareRows, checkFinite, finiteVector, isVector, type Rows } from './rows.js';
export { hasFusedMultiplyAdd, KernelLibrary } from './runtime/library.js';
export { withThreadFallback } from './runtime/team.js';
export { Layout, MAX_WORKSPACE_BYTES, Workspace } from './runtime/workspace.js';
