import type { Contour } from './contour.js';

/**
 * A step that shrinks and one that swells (Taubin, "A signal processing approach to fair surface
 * design"). Beyond 1/√2 the pair would amplify a chequerboard.
 */
const STEPS = [0.65, -0.67];
const ROUNDS = 20;

/**
 * Smooths away the staircase of the cells. Each vertex only slides along its own lattice edge, so
 * the surface keeps its topology, stays out of itself, and meets the walls where it did.
 */
export function smooth({ points, sliders, patches }: Contour): void {
  const normals = new Float64Array(points.length);
  const pulls = new Float64Array(points.length);
  const degrees = new Float64Array(points.length / 3);
  for (const patch of patches) for (const vertex of patch) degrees[vertex] += 2;

  for (let pass = 0; pass < 2 * ROUNDS; pass++) {
    normals.fill(0);
    pulls.fill(0);
    for (const patch of patches) {
      for (let k = 0; k < patch.length; k++) {
        const previous = 3 * patch[k];
        const at = 3 * patch[(k + 1) % patch.length];
        const next = 3 * patch[(k + 2) % patch.length];
        for (let a = 0; a < 3; a++) {
          const b = (a + 1) % 3;
          const c = (a + 2) % 3;
          normals[at + a] +=
            (points[next + b] - points[at + b]) * (points[previous + c] - points[at + c]) -
            (points[next + c] - points[at + c]) * (points[previous + b] - points[at + b]);
          pulls[at + a] += points[previous + a] + points[next + a] - 2 * points[at + a];
        }
      }
    }

    // Only the pull along the normal counts, which leaves a plane as it is however it is meshed.
    for (const { vertex, axis, low, high } of sliders) {
      const at = 3 * vertex;
      let pull = 0;
      let length = Number.MIN_VALUE;
      for (let a = at; a < at + 3; a++) {
        pull += pulls[a] * normals[a];
        length += normals[a] * normals[a];
      }
      const move = (STEPS[pass % 2] * pull * normals[at + axis]) / length / degrees[vertex];
      points[at + axis] = Math.min(Math.max(points[at + axis] + move, low), high);
    }
  }
}
