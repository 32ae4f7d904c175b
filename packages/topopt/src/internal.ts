// What the command line and the playground share. None of this is public API.
export { checkDesign } from './design/given.js';
export { markings, type Markings, type WallMarking } from './markings.js';
export { fieldError } from './problem/origins.js';
export { checkMemory } from './run/physics.js';
export { boxOf, describeWall } from './problem/describe.js';
