/**
 * The smooth step H(s) = (tanh βη + tanh β(s − η)) / (tanh βη + tanh β(1 − η)), which maps [0, 1]
 * onto itself. Wang, Lazarov and Sigmund, "On projection methods, convergence and robust
 * formulations in topology optimization".
 */
export class TanhProjection {
  readonly #offset: number;
  readonly #range: number;

  constructor(
    readonly beta: number,
    readonly eta: number,
  ) {
    this.#offset = Math.tanh(beta * eta);
    this.#range = this.#offset + Math.tanh(beta * (1 - eta));
  }

  value(s: number): number {
    return (this.#offset + Math.tanh(this.beta * (s - this.eta))) / this.#range;
  }

  slope(s: number): number {
    return this.beta / (this.#range * Math.cosh(this.beta * (s - this.eta)) ** 2);
  }

  inverse(density: number): number {
    if (density <= 0 || density >= 1) return clampUnit(density);
    return clampUnit(this.eta + Math.atanh(density * this.#range - this.#offset) / this.beta);
  }
}

export function clampUnit(value: number): number {
  return Math.min(Math.max(value, 0), 1);
}
