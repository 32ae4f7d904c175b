export { readArrayFile, readMatrixFile, readTextFile, splitVariable } from './node/read.js';
export { checkWritable, writeFileAtomic, type Contents } from './node/write.js';
export { checkArrayWritable, writeArrayFile } from './node/write-array.js';
// Here too, so that a program that draws no picture need not load the PNG library.
export { encodeArray } from './write.js';
