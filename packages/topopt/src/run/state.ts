import type { TimeResolution } from '@bicone/spacetime';
import type { HotSpot } from './hot-spot.js';

/** One row of the history. Iteration 0 is the starting design. */
export interface Iteration {
  readonly iteration: number;
  readonly objective: number;
  readonly volume: number;
  /** The furthest that any density has moved since the iteration before. */
  readonly change: number;
  /** The sharpness of the projection, if there is one. */
  readonly beta?: number;
}

/** How the starting design performs. */
export interface Baseline {
  readonly maxTemperature: number;
  readonly hotSpot: HotSpot;
}

/** All that a design loop needs to go on exactly as if it had never stopped. */
export interface LoopState {
  readonly resolution: TimeResolution;
  readonly baseline: Baseline;
  readonly history: readonly Iteration[];
  /** The index into the list of `beta`, and the first iteration that used it. */
  readonly stage: number;
  readonly stageStart: number;
  /** The variables of the last row of the history. */
  readonly variables: Float64Array;
  /** The best design of this stage that has met the volume. */
  readonly best: { readonly iteration: number; readonly variables: Float64Array } | undefined;
  /** The optimiser, about to try the next design. */
  readonly optimizer: Float64Array;
}
