import { expect, it, vi } from 'vitest';
import { power, ringing, whiteNoise } from '../src/signal.js';
import { applyFilter, autocorrelation, wienerTaps } from '../src/wiener.js';

it('gives the closed-form taps for a first-order autoregression in white noise', () => {
  // For r[k] = a^|k| + σ² δ[k], the spectrum factors as g |1 − βz|² / |1 − az|².
  const [a, noise] = [0.9, 0.5];
  const half = ((1 - a * a) / noise + 1 + a * a) / (2 * a);
  const beta = half - Math.sqrt(half * half - 1);
  const gain = ((1 - a * a) * beta) / (noise * a * (1 - beta * beta));
  const r = Float64Array.from({ length: 201 }, (_, k) => a ** k + (k === 0 ? noise : 0));

  const taps = wienerTaps(r, noise);
  expect(taps).toHaveLength(201);
  taps.forEach((tap, k) => expect(tap).toBeCloseTo(gain * beta ** Math.abs(k - 100), 13));
});

it('leaves the error that theory predicts: the noise variance times the middle tap', () => {
  const signal = ringing(100_000, 25, 3);
  const noisy = whiteNoise(100_000, 4).map((value, i) => signal[i] + 0.5 * value);
  const taps = wienerTaps(autocorrelation(noisy, 61), 0.25);
  const error = power(applyFilter(taps, noisy).map((value, i) => value - signal[i]));
  expect(error / (0.25 * taps[30])).toBeCloseTo(1, 1);
});

it('runs, and gains 10 dB', async () => {
  const log = vi.spyOn(console, 'log').mockImplementation(() => {});
  await import('../src/main.js');
  const [before, after] = log.mock.lastCall[0].match(/-?[\d.]+(?= dB)/g).map(Number);
  expect(after - before).toBeGreaterThan(10);
});
