import type { HotSpot, Simulation } from '@bicone/topopt';
import type { Markings } from '@bicone/topopt/internal';
import type { ProblemFile } from '../inputs.js';

/** All that a report shows. */
export interface Review {
  readonly file: ProblemFile;
  readonly result: Simulation;
  readonly hotSpot: HotSpot;
  readonly markings: Markings;
  /** The design as PNG files: one in 1D and 2D, and views from all round in 3D. */
  readonly pictures: readonly Uint8Array[];
}
