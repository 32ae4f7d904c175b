import { power, ringing, whiteNoise } from './signal.js';
import { applyFilter, autocorrelation, wienerTaps } from './wiener.js';

const SAMPLES = 50_000;
const TAPS = 101;
const NOISE_VARIANCE = 1;

const signal = ringing(SAMPLES, 40, 1);
const noise = whiteNoise(SAMPLES, 2);
const noisy = signal.map((value, i) => value + Math.sqrt(NOISE_VARIANCE) * noise[i]);

// The filter is made from the noisy samples and the level of the noise. It never sees the signal.
const taps = wienerTaps(autocorrelation(noisy, TAPS), NOISE_VARIANCE);
const cleaned = applyFilter(taps, noisy);

function show(name: string, samples: Float64Array): void {
  const bar = (value: number): string => '▁▂▃▄▅▆▇█'[Math.max(0, Math.min(7, (4 + 2 * value) | 0))];
  console.log(name.padEnd(8), Array.from(samples.subarray(1000, 1070), bar).join(''));
}

function signalToNoise(samples: Float64Array): string {
  const error = samples.map((value, i) => value - signal[i]);
  return `${(10 * Math.log10(power(signal) / power(error))).toFixed(1)} dB`;
}

show('signal', signal);
show('noisy', noisy);
show('cleaned', cleaned);
console.log(`Signal to noise: ${signalToNoise(noisy)} before, ${signalToNoise(cleaned)} after`);
