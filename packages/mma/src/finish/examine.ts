import { type Box, clamp } from '../box.js';
import type { Sample } from '../sample.js';
import { addScaled, dot, maxNorm } from '../vectors.js';
import { Curvature, type Probe } from './curvature.js';
import { Face } from './face.js';
import { FaceSearch } from './search.js';

/** The longest Newton step that is tried, in units. */
const TRUST_RADIUS = 0.5;

export interface Verdict {
  /** `solved`: a minimum is within tolerance. `improved`: none is, but `sample` is better. */
  kind: 'solved' | 'improved' | 'undecided';
  sample: Sample;
  multipliers: Float64Array;
}

export interface Examination {
  box: Box;
  probe: Probe;
  tolerance: number;
  /** Whether to look for a better point if this one is no solution. */
  improve: boolean;
}

/**
 * Decides whether a point is a local minimum. Short MMA steps do not show that, as they also occur
 * in a narrow valley, and a small gradient means nothing without a scale. The length of the Newton
 * step for the Karush–Kuhn–Tucker equations does: it estimates the distance to the solution.
 */
export function examine(start: Sample, estimates: Float64Array, setting: Examination): Verdict {
  const { box, probe, tolerance, improve } = setting;
  let sample = start;
  let multipliers = estimates;
  // The first step removes stiff components, which can hide a soft one; the second confirms.
  for (let pass = 1; ; pass++) {
    const undecided: Verdict = { kind: 'undecided', sample, multipliers };
    const face = new Face(sample, multipliers, box, tolerance);
    const normal = face.restoringStep(sample);
    const offset = maxNorm(normal);
    const gap = maxNorm(face.gaps.map((g, i) => (face.multipliers[i] > 0 ? g : Math.max(g, 0))));
    const feasible = Math.max(offset, gap) <= tolerance;
    // A gap that the normal step does not close means that this is the wrong face.
    const restorable = improve && gap <= 2 * offset && offset < TRUST_RADIUS;
    if (!face.settled || !(feasible || restorable)) return undecided;
    ({ multipliers } = face);

    const curvature = new Curvature(face, probe, clamp(tolerance, 1e-7, 1e-4));
    const search = new FaceSearch(face, probe, tolerance);
    const { step, complete } = curvature.newtonStep(improve ? TRUST_RADIUS : 2 * tolerance);
    const expectedGain = Math.abs(dot(face.gradientAt(sample), step));
    const reach = maxNorm(step) * (complete ? 1 : 10);
    addScaled(step, 1, normal);

    if (!feasible || reach > tolerance || (reach === 0 && !complete)) {
      if (!improve) return undecided;
      const better = search.along(step);
      if (better) return { kind: 'improved', sample: better, multipliers };
      // Along a flat direction the step is rounding divided by rounding.
      if (!(feasible && expectedGain > 0 && expectedGain <= search.noise)) return undecided;
    } else if (pass === 1 && maxNorm(step) > Number.EPSILON) {
      const closer = search.along(step);
      if (closer) {
        sample = closer;
        continue;
      }
    }

    const flattest = curvature.flattestDirection();
    const lower = flattest && search.across(flattest);
    return { kind: lower ? 'improved' : 'solved', sample: lower ?? sample, multipliers };
  }
}
