// What the loads do in time, found without solving anything.
import type { FieldPath } from '../errors.js';
import type { Load } from '../formula.js';
import type { Point } from '../mesh.js';
import type { Setup } from '../setup.js';
import { TIME_INSET } from './axis.js';
import { jumpsAt, signChanges, suspectedJumps, type Trace } from './roots.js';

/** The course of a load in time: at one point, or of one of its separable terms. */
export interface Signal {
  readonly path: FieldPath;
  readonly trace: Trace;
}

export interface LoadSurvey {
  readonly signals: readonly Signal[];
  /** The times at which a load may jump or kink, where slabs should meet. */
  readonly breaks: readonly number[];
  /** The breaks at which a load was seen to jump. */
  readonly switches: readonly number[];
  /** A load that switches at different times in different places, if there is one. */
  readonly travelling?: FieldPath;
}

interface Placed {
  load: Load;
  count: number;
  point: (index: number) => Point;
}

const CANDIDATES = 1024;
const PROBES = 8;
/** The k-th of a sequence that fills [0, 1) evenly, and falls in step with no period. */
const scatter = (k: number): number => ((k + 1) * 0.6180339887498949) % 1;

function placedLoads({ source, walls, mesh }: Setup): Placed[] {
  const onWalls = walls.map(({ load, cells, axis, high }) => ({
    load,
    count: cells.length,
    point(index: number): Point {
      const centre = mesh.centre(cells[index]);
      centre[axis] = mesh.axes[axis].interval[Number(high)];
      return centre;
    },
  }));
  const inside = { load: source, count: mesh.nodeCount, point: (node: number) => mesh.point(node) };
  return [inside, ...onWalls].filter(({ load }) => load.variesInTime);
}

/** A few points that stand for all: spread over those where the load is seen to change. */
function probesOf({ load, count, point }: Placed, end: number): Point[] {
  if (!load.variesInSpace) return [point(0)];
  const candidates = Array.from({ length: Math.min(count, CANDIDATES) }, (_, k) =>
    point(count <= CANDIDATES ? k : Math.floor(scatter(k) * count)),
  );
  if (count <= PROBES) return candidates;
  const ranges = candidates.map(([x, y, z]) => {
    const values = Array.from({ length: 16 }, (_, k) => load.at(x, y, z, scatter(k) * end));
    return Math.max(...values) - Math.min(...values);
  });
  const widest = Math.max(...ranges);
  const lively = candidates.filter((_, k) => ranges[k] >= widest / 100);
  const spread = (points: Point[], share: number): Point[] =>
    Array.from(
      { length: share },
      (_, k) => points[Math.floor(((k + 0.5) * points.length) / share)],
    );
  return [
    ...new Set([
      candidates[ranges.indexOf(widest)],
      ...spread(lively, 4),
      ...spread(candidates, 3),
    ]),
  ];
}

/** The times in order, without those too close to the ends or each other to make a slab. */
function distinct(times: number[], end: number): number[] {
  const gap = 16 * TIME_INSET * end;
  return times
    .filter((t) => t > gap && t < end - gap)
    .sort((a, b) => a - b)
    .filter((t, k, sorted) => k === 0 || t - sorted[k - 1] > gap);
}

function surveyLoad(placed: Placed, end: number): LoadSurvey {
  const { path, at, terms, switches: hints } = placed.load;
  const probes = probesOf(placed, end);
  const checked = (t: number, value: number): number =>
    Number.isFinite(value) ? value : at(...probes[0], t);
  const traces: Trace[] =
    terms?.map(
      ({ time }) =>
        (t) =>
          checked(t, time(t)),
    ) ??
    probes.map(
      ([x, y, z]) =>
        (t) =>
          at(x, y, z, t),
    );
  const jumpsIn = (trace: Trace, times: number[]): number[] =>
    distinct(times, end).filter((t) => jumpsAt(trace, t, TIME_INSET * end));

  const jumps = traces.map((trace) => jumpsIn(trace, suspectedJumps(trace, end)));
  const signals = traces.map((trace) => ({ path, trace }));
  const fixed: number[][] = [];
  const moving: number[][] = [];
  for (const hint of hints) {
    const changes = ([x, y, z]: Point): number[] => signChanges((t) => hint(x, y, z, t), end);
    const t = scatter(0) * end;
    const uniform = probes.every((probe) => Object.is(hint(...probe, t), hint(...probes[0], t)));
    if (uniform) fixed.push(changes(probes[0]));
    else moving.push(...probes.map(changes));
  }

  // Switches travel if they are not the same for all the probes that see any.
  const seen = traces
    .map((trace, k) => jumpsIn(trace, [...jumps[k], ...moving.flat()]))
    .filter((times) => times.length > 0);
  const all = distinct(seen.flat(), end);
  const travels =
    terms === undefined && seen.filter((times) => times.length < all.length).length > 2;
  const breaks = distinct([...fixed.flat(), ...(travels ? [] : all)], end);
  const switches = distinct(
    traces.flatMap((trace) => jumpsIn(trace, breaks)),
    end,
  );
  return { signals, breaks, switches, travelling: travels ? path : undefined };
}

/** Scans every load that varies in time. */
export function surveyLoads(setup: Setup): LoadSurvey {
  const surveys = placedLoads(setup).map((placed) => surveyLoad(placed, setup.end));
  return {
    // A travelling switch falls inside some slab wherever it is probed, and says little of the sum.
    signals: surveys.flatMap(({ signals, travelling }) => (travelling ? [] : signals)),
    breaks: distinct(
      surveys.flatMap(({ breaks }) => breaks),
      setup.end,
    ),
    switches: distinct(
      surveys.flatMap(({ switches }) => switches),
      setup.end,
    ),
    travelling: surveys.find(({ travelling }) => travelling)?.travelling,
  };
}
