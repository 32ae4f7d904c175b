import { utf8, viewOf } from '../bytes/source.js';
import type { Grid } from './grid.js';
import { densitySurface, type SurfaceOptions } from './surface.js';

const HEADER_BYTES = 84;
const FACET_BYTES = 50;

/** A binary STL file of the `densitySurface`. */
export function encodeStl(
  grid: Grid,
  density: Float64Array,
  options: SurfaceOptions = {},
): Uint8Array<ArrayBuffer> {
  const { positions, triangles } = densitySurface(grid, density, options);
  const count = triangles.length / 3;
  const bytes = new Uint8Array(HEADER_BYTES + FACET_BYTES * count);
  const view = viewOf(bytes);
  // A header that began with "solid" would be taken for the text form.
  bytes.set(utf8('Bicone design'));
  view.setUint32(HEADER_BYTES - 4, count, true);

  // The normal, then the three vertices.
  const facet = new Float64Array(12);
  const side = (vertex: number, axis: number): number =>
    facet[3 + 3 * vertex + (axis % 3)] - facet[3 + (axis % 3)];
  for (let t = 0; t < count; t++) {
    for (let k = 0; k < 9; k++)
      facet[3 + k] = positions[3 * triangles[3 * t + Math.floor(k / 3)] + (k % 3)];
    for (let a = 0; a < 3; a++)
      facet[a] = side(1, a + 1) * side(2, a + 2) - side(1, a + 2) * side(2, a + 1);
    const length = Math.hypot(facet[0], facet[1], facet[2]) || 1;
    for (let k = 0; k < 12; k++) {
      view.setFloat32(
        HEADER_BYTES + FACET_BYTES * t + 4 * k,
        k < 3 ? facet[k] / length : facet[k],
        true,
      );
    }
  }
  return bytes;
}
