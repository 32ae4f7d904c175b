// What the command line and the playground share. None of this is public API.
export { boxOf, describeWall } from './problem/describe.js';
