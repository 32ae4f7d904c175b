import type { Interval, SbpFamily } from '@bicone/sbp';
import type { MaterialLaw, Side, SpaceScheme, TimeScheme } from '@bicone/spacetime';
import type { Axis } from '../formula/tree.js';

/** A number, or a formula in x, y, z and t. */
export type Formula = number | string;

/** A wall, with exactly one of `temperature`, `flux` and `convection`. */
export interface Boundary {
  readonly side: Side;
  readonly where?: Formula;
  readonly temperature?: Formula;
  readonly flux?: Formula;
  readonly convection?: { readonly coefficient: number; readonly ambient: Formula };
}

/** A checked problem with its defaults filled in. It is plain data, and a valid problem file. */
export interface Problem {
  readonly version: 1;
  readonly domain: { readonly x: Interval; readonly y?: Interval; readonly z?: Interval };
  readonly cells: readonly number[];
  readonly time: {
    readonly end: number;
    readonly slabs?: number;
    readonly nodes?: number;
    readonly tolerance: number;
    readonly scheme: TimeScheme;
    readonly steps?: number;
  };
  readonly space: {
    readonly nodes: number;
    readonly scheme: SpaceScheme;
    readonly operator: SbpFamily;
  };
  readonly material: { readonly conductivity: MaterialLaw; readonly capacity: MaterialLaw };
  readonly source: Formula;
  readonly initial: Formula;
  readonly boundaries: readonly Boundary[];
  readonly objective: {
    readonly type: 'squared-temperature' | 'power-mean';
    readonly power?: number;
    readonly where?: Formula;
  };
  readonly design: {
    readonly volume: number;
    /** A uniform density, or the name of a design file. */
    readonly start?: number | string;
    readonly filter?: number;
    readonly projection?: { readonly beta: readonly number[]; readonly eta: number };
    readonly fixed: readonly { readonly where: Formula; readonly density: number }[];
    readonly symmetry: readonly Axis[];
  };
  readonly optimizer: {
    readonly method: 'mma' | 'gcmma';
    readonly iterations: number;
    readonly tolerance: number;
  };
}
