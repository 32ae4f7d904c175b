export type { NdArray } from './array.js';
export { FileError, FormatError, type Place } from './errors.js';
export { limits } from './limits.js';
export { encodeNpy } from './npy/write.js';
export type { ReadOptions, TextOptions } from './options.js';
export {
  readArray,
  readMatrix,
  type ArrayFile,
  type FileContents,
  type Format,
  type MatrixFile,
} from './read.js';
export { decodeText } from './text/decode.js';
export { encodeTable } from './text/table.js';
export type { Grid } from './fields/grid.js';
export { encodePng, type Picture } from './fields/png.js';
export { encodeStl } from './fields/stl.js';
export { densitySurface, type Surface, type SurfaceOptions } from './fields/surface.js';
export { encodeVti, type GridFields } from './fields/vti.js';
