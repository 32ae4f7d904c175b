/** Gaussian noise of unit variance, by Box and Muller's transform. One seed gives one sequence. */
export function whiteNoise(length: number, seed: number): Float64Array {
  let state = seed;
  const uniform = (): number => {
    state = (Math.imul(state, 1664525) + 1013904223) >>> 0;
    return (state + 0.5) / 2 ** 32;
  };
  return Float64Array.from(
    { length },
    () => Math.sqrt(-2 * Math.log(uniform())) * Math.cos(2 * Math.PI * uniform()),
  );
}

/** A resonator that is shaken at random, and rings once in `period` samples. Its power is 1. */
export function ringing(length: number, period: number, seed: number): Float64Array {
  const decay = 0.99;
  const feedback = 2 * decay * Math.cos((2 * Math.PI) / period);
  const signal = whiteNoise(length, seed);
  for (let i = 2; i < length; i++) {
    signal[i] += feedback * signal[i - 1] - decay ** 2 * signal[i - 2];
  }
  const amplitude = Math.sqrt(power(signal));
  return signal.map((value) => value / amplitude);
}

/** The mean square. */
export function power(samples: Float64Array): number {
  return samples.reduce((sum, value) => sum + value ** 2, 0) / samples.length;
}
