import type { Triple } from '../grid.js';

/**
 * Carries cell values to another grid over the same box. Each new cell takes the mean of the old
 * field over its own extent, so the volume and the range of the values are kept.
 */
export function resample(values: Float64Array, from: Triple, to: Triple): Float64Array {
  // Shrinking first keeps every intermediate grid within the larger of the two.
  const order = [0, 1, 2].sort((a, b) => to[a] / from[a] - to[b] / from[b]);
  const counts = [...from];
  let field = values;
  for (const axis of order) {
    const stride = counts.slice(0, axis).reduce((product, count) => product * count, 1);
    field = resampleAxis(field, stride, from[axis], to[axis]);
    counts[axis] = to[axis];
  }
  return field;
}

function resampleAxis(field: Float64Array, stride: number, from: number, to: number): Float64Array {
  const slabs = field.length / (stride * from);
  const result = new Float64Array(slabs * stride * to);
  for (let cell = 0; cell < to; cell++) {
    // In units in which the old cells are `to` long and the new ones `from` long.
    const [low, high] = [cell * from, (cell + 1) * from];
    for (let old = Math.floor(low / to); old * to < high; old++) {
      const share = (Math.min(high, (old + 1) * to) - Math.max(low, old * to)) / from;
      for (let slab = 0; slab < slabs; slab++) {
        const source = (slab * from + old) * stride;
        const target = (slab * to + cell) * stride;
        for (let i = 0; i < stride; i++) result[target + i] += share * field[source + i];
      }
    }
  }
  return result;
}
