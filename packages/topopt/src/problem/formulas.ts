import type { FieldPath, FormulaHints, PointFunction, Region, Side } from '@bicone/spacetime';
import { brief } from '@bicone/spacetime/internal';
import { compile } from '../formula/compile.js';
import { jumpsInSpace } from '../formula/jumps.js';
import { parseFormula } from '../formula/parse.js';
import { peaksOf } from '../formula/peaks.js';
import { separate } from '../formula/separate.js';
import { switchesOf } from '../formula/switches.js';
import { FormulaError } from '../formula/text.js';
import { axes, dependsOnSpace, type Tree } from '../formula/tree.js';
import { cellCentres, faceCentres, gridOf, sideAxis, type Lattice } from '../grid.js';
import type { ProblemError } from './errors.js';
import { fieldError } from './origins.js';
import type { Formula, Problem } from './types.js';

/** A formula of a problem, parsed, that knows its own field when it has to complain. */
export class ProblemFormula {
  readonly tree: Tree;

  constructor(
    readonly problem: Problem,
    readonly path: FieldPath,
    formula: Formula,
    /** The side on which it applies, unless it applies in the body. */
    readonly side?: Side,
  ) {
    try {
      this.tree = parseFormula(formula);
    } catch (error) {
      throw error instanceof FormulaError ? this.#error(error.message) : error;
    }
    const absent = axes.find((axis) => this.tree.variables.has(axis) && !problem.domain[axis]);
    if (absent) throw this.#error(`unknown variable ${absent}; the domain has no ${absent} axis`);
    if (this.isSelection && this.tree.variables.has('t')) {
      throw this.#error(
        'a region cannot change in time; multiply the load by the condition on t instead',
      );
    }
    if (this.tree.kind === 'constant' && !Number.isFinite(this.tree.value)) {
      throw this.#error(`the formula is not finite: it gives ${this.tree.value}`);
    }
  }

  get isSelection(): boolean {
    return this.path.at(-1) === 'where';
  }

  /** The centres of the cells, or of the cell faces, on which the formula applies. */
  centres(): Lattice {
    const grid = gridOf(this.problem);
    return this.side ? faceCentres(grid, this.side) : cellCentres(grid);
  }

  /** The formula as the solver takes it. It throws where its value is not finite. */
  compiled(): number | (PointFunction & FormulaHints) {
    const { tree } = this;
    if (tree.kind === 'constant') return tree.value;
    return Object.assign(this.#checked(), {
      variesInSpace: dependsOnSpace(tree),
      jumpsInSpace: jumpsInSpace(tree),
      variesInTime: tree.variables.has('t'),
      switches: switchesOf(tree).map(compile),
      peaks: peaksOf(tree).map(compile),
      terms: separate(tree)?.map((term) => {
        const [space, time] = [this.#checked(term.space), this.#checked(term.time)];
        return {
          space: (x: number, y: number, z: number) => space(x, y, z, 0),
          time: (t: number) => time(0, 0, 0, t),
        };
      }),
    });
  }

  /** A `where` as the solver takes it. */
  region(): Region {
    const valueAt = this.#checked();
    return (x, y, z) => valueAt(x, y, z, 0);
  }

  /** The values of the formula, or a part of it, at time t: at the points that `mask` selects or else at all. */
  sample([xs, ys, zs]: Lattice, t: number, mask?: Uint8Array, part = this.tree): Float64Array {
    const valueAt = this.#checked(part);
    const values = new Float64Array(xs.length * ys.length * zs.length);
    let point = 0;
    for (const z of zs) {
      for (const y of ys) {
        for (let i = 0; i < xs.length; i++, point++) {
          if (mask?.[point] !== 0) values[point] = valueAt(xs[i], y, z, t);
        }
      }
    }
    return values;
  }

  /** 1 for each cell or face that a `where` selects. It must select something. */
  select(): Uint8Array {
    const centres = this.centres();
    const values = this.sample(centres, 0);
    const mask = new Uint8Array(values.length);
    for (let i = 0; i < mask.length; i++) mask[i] = values[i] === 0 ? 0 : 1;
    if (mask.includes(1)) return mask;
    const ranges = this.problem.cells.map((_, axis) => {
      const along = centres[axis];
      const first = `${axes[axis]} = ${brief(along[0])}`;
      return along.length > 1
        ? `${first} to ${brief(along[along.length - 1])} in steps of ${brief(along[1] - along[0])}`
        : first;
    });
    const tested = this.side ? `the cell faces on ${this.side}` : 'the cells';
    throw this.#error(
      `selects nothing; it is tested at the centres of ${tested}: ${ranges.join(', ')}`,
    );
  }

  /** Whether the edge of a `where` runs through centres, so that rounding decides on which side they are. */
  hasTies(): boolean {
    const { spacing } = gridOf(this.problem);
    const centres = this.centres();
    const across = this.side && sideAxis(this.side);
    return this.problem.cells.some((_, axis) => {
      if (axis === across || !this.tree.variables.has(axes[axis])) return false;
      const [below, above] = [-1e-7, 1e-7].map((shift) => {
        const [x, y, z] = centres.with(
          axis,
          centres[axis].map((at) => at + shift * spacing[axis]),
        );
        return this.sample([x, y, z], 0);
      });
      return below.some((value, i) => (value === 0) !== (above[i] === 0));
    });
  }

  #checked(tree = this.tree): PointFunction {
    const valueAt = compile(tree);
    return (x, y, z, t) => {
      const value = valueAt(x, y, z, t);
      if (Number.isFinite(value)) return value;
      const at = { x, y, z, t };
      const place = [...tree.variables].sort().map((name) => `${name} = ${brief(at[name])}`);
      throw this.#error(
        `the formula is not finite at ${place.join(', ') || 'any point'}: it gives ${value}`,
      );
    };
  }

  #error(reason: string): ProblemError {
    return fieldError(this.problem, this.path, reason);
  }
}

export interface WallFormulas {
  readonly side: Side;
  readonly kind: 'temperature' | 'flux' | 'convection';
  readonly where: ProblemFormula;
  /** The wall's temperature, its flux or the ambient temperature. */
  readonly value: ProblemFormula;
}

export interface ProblemFormulas {
  readonly source: ProblemFormula;
  readonly initial: ProblemFormula;
  readonly walls: readonly WallFormulas[];
  readonly objective: ProblemFormula | undefined;
  readonly fixed: readonly ProblemFormula[];
}

/** Parses every formula of a problem. */
export function formulasOf(problem: Problem): ProblemFormulas {
  const { objective, design } = problem;
  const parse = (path: FieldPath, formula: Formula, side?: Side): ProblemFormula =>
    new ProblemFormula(problem, path, formula, side);
  return {
    source: parse(['source'], problem.source),
    initial: parse(['initial'], problem.initial),
    walls: problem.boundaries.map(({ side, where = 1, temperature, flux, convection }, index) => {
      const kind = convection ? 'convection' : flux === undefined ? 'temperature' : 'flux';
      const path = ['boundaries', index, kind, ...(convection ? ['ambient'] : [])];
      return {
        side,
        kind,
        where: parse(['boundaries', index, 'where'], where, side),
        value: parse(path, convection?.ambient ?? flux ?? temperature ?? 0, side),
      };
    }),
    objective:
      objective.where === undefined ? undefined : parse(['objective', 'where'], objective.where),
    fixed: design.fixed.map(({ where }, index) =>
      parse(['design', 'fixed', index, 'where'], where),
    ),
  };
}
