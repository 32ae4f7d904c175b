import { gallery } from '@bicone/gallery';
import { expect, test } from 'vitest';
import { spectralCondition } from '../src/centro/measures.js';
import { directError, refined } from '../src/centro/refinement.js';

test.each([
  ['1DB', 21, 7.82e6, 7.09e-14],
  ['2DB', 19, 3.06e6, 3.46e-14],
])(
  '%s has the published condition, and refinement its accuracy',
  (name, size, condition, error) => {
    const system = gallery(name, { size });
    expect(spectralCondition(system.A) / condition).toBeCloseTo(1, 2);
    expect(directError(system, 'mixed')).toBeGreaterThan(1e-7);
    const mixed = refined(system, 'mixed');
    expect(mixed.error).toBeLessThan(10 * error);
    expect(mixed.steps).toBeLessThanOrEqual(2);
  },
);
