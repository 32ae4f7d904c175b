export { readArrayFile, readMatrixFile } from './node/read.js';
export { writeArrayFile } from './node/write-array.js';
