export { chebyshev } from './chebyshev.js';
export { leastNodes, sbpFamilies, sbpOperator } from './families.js';
export { finiteDifference } from './finite-difference.js';
export { interpolation } from './interpolation.js';
export { lgl } from './lgl.js';
export type { Collocation, Interval, SbpFamily, SbpOperator } from './operator.js';
export { tensorProduct, type Face, type TensorProduct } from './tensor.js';
