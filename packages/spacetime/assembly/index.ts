export * from '../../sparse/assembly/index';
export { foldInto, unfoldOnto } from './fold';
export { largestValue, powerSlope, powerSums } from './power';
export { combineVectors, edgeProducts, innerProducts } from './vectors';
