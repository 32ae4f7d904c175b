// What the command line and the playground share. None of this is public API.
export { encodeTable } from './csv/table.js';
export { decodeText } from './text/decode.js';
export { extent, rounded, ticks, type Axis } from './picture/axis.js';
export {
  COPPER,
  css,
  cssGradient,
  DENSITY,
  HEAT,
  WALLS,
  type Colour,
  type Scale,
} from './picture/colours.js';
export { fit, lengthsOf, wallPath } from './picture/layout.js';
export { inPlane, layerOf, sectionGrid, sectionOf, type Cut } from './picture/section.js';
export { drawMatrices } from './picture/matrices.js';
export { bars, magnify, outline, paint, resize, shrink, type Plane } from './picture/plane.js';
