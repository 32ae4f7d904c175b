import { factor } from '@bicone/centro';

/** r[k] = Σ y[i] y[i + k] / n. Dividing every lag by n keeps the Toeplitz matrix definite. */
export function autocorrelation(samples: Float64Array, lags: number): Float64Array {
  return Float64Array.from({ length: lags }, (_, lag) => {
    let sum = 0;
    for (let i = lag; i < samples.length; i++) sum += samples[i] * samples[i - lag];
    return sum / samples.length;
  });
}

/**
 * The taps w that best recover a signal from y = signal + white noise, in the mean square. There
 * is one tap for each lag of y's autocorrelation r, and the count must be odd.
 *
 * They solve the Wiener-Hopf equations R w = p, where R[i][j] = r[|i − j|] and p is the middle
 * column of R less the noise. A symmetric Toeplitz matrix is centrosymmetric.
 */
export function wienerTaps(r: Float64Array, noiseVariance: number): Float64Array {
  const middle = (r.length - 1) / 2;
  const R = Array.from(r, (_, i) => Array.from(r, (_, j) => r[Math.abs(i - j)]));
  const p = Float64Array.from(R[middle]);
  p[middle] -= noiseVariance;
  return factor(R).solve(p);
}

/** Centres the taps on each sample in turn. Samples beyond the ends count as zero. */
export function applyFilter(taps: Float64Array, samples: Float64Array): Float64Array {
  const middle = (taps.length - 1) / 2;
  const padded = new Float64Array(samples.length + 2 * middle);
  padded.set(samples, middle);
  return samples.map((_, i) => taps.reduce((sum, tap, k) => sum + tap * padded[i + k], 0));
}
