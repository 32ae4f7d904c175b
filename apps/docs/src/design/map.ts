import type { Grid, Picture } from '@bicone/formats';
import {
  bars,
  COPPER,
  css,
  DENSITY,
  fit,
  lengthsOf,
  paint,
  resize,
  rounded,
  wallPath,
  WALLS,
  type Colour,
  type Plane,
  type Scale,
} from '@bicone/formats/internal';
import type { Preview } from './worker/preview.js';

export interface Size {
  readonly width: number;
  readonly height: number;
}

export const MARK_COLOURS = {
  ...WALLS,
  source: [240, 84, 64],
  fixed: [160, 110, 240],
  objective: [206, 160, 0],
} as const satisfies Record<string, Colour>;

const DARK_DENSITY: Scale = [[36, 37, 44], COPPER];
const SIDE = 320;
const ROD_HEIGHT = 150;

/** The size of a map in its own units: of the rod, the plane, or the x–z section. */
export function mapSize(grid: Grid): Size {
  const lengths = lengthsOf(grid);
  if (lengths.length === 1) return { width: SIDE, height: ROD_HEIGHT };
  const [width, height] = fit(
    lengths[0],
    lengths[lengths.length - 1],
    isWide(grid) ? 2 * SIDE : SIDE,
  );
  return { width, height };
}

export function densityScale(dark: boolean): Scale {
  return dark ? DARK_DENSITY : DENSITY;
}

export function densityPicture(grid: Grid, plane: Plane, dark: boolean): Picture {
  const { width, height } = mapSize(grid);
  const drawn =
    grid.cells.length === 1 ? bars(plane.values, 2 * width, height) : resize(plane, width, height);
  return paint(drawn, densityScale(dark), [0, 1]);
}

export function gradient(scale: Scale): string {
  return `linear-gradient(to right, ${scale.map(css).join(', ')})`;
}

/** An SVG path along the edges between the cells of a region and the rest. */
export function regionPath(
  { width: nx, height: ny, values }: Plane,
  { width, height }: Size,
): string {
  const inside = (i: number, j: number): boolean => i >= 0 && i < nx && values[j * nx + i] >= 0.5;
  const [dx, dy] = [width / nx, height / ny];
  let path = '';
  for (let j = 0; j <= ny; j++) {
    for (let i = 0; i <= nx; i++) {
      const corner = `M${i * dx} ${height - j * dy}`;
      if (inside(i, j) !== inside(i - 1, j)) path += `${corner}v${-dy}`;
      if (inside(i, j) !== inside(i, j - 1)) path += `${corner}h${dx}`;
    }
  }
  return path;
}

export interface Mark {
  readonly kind: string;
  readonly d: string;
  readonly colour: string;
  readonly width: number;
}

/** The walls, loads and regions of a 1D or 2D problem, as SVG paths over its map. */
export function marksOf({ grid, walls, source, regions }: Preview): Mark[] {
  const size = mapSize(grid);
  const mark = (kind: keyof typeof MARK_COLOURS, d: string, width: number): Mark => ({
    kind,
    d,
    colour: css(MARK_COLOURS[kind]),
    width,
  });
  return [
    ...source.map(({ at: [x, y = 0.5], strength }) =>
      mark('source', `M${x * size.width} ${(1 - y) * size.height}h0`, 1 + 2 * strength),
    ),
    ...regions.flatMap(({ kind, plane }) =>
      plane ? [mark(kind, regionPath(plane, size), 1.5)] : [],
    ),
    ...walls.map((wall) => mark(wall.kind, wallPath(wall, size), 6)),
  ];
}

export function legendOf({
  problem,
  walls,
  source,
  regions,
}: Preview): { kind: string; label: string; colour: string }[] {
  const names = { fixed: 'fixed density', objective: 'counted by the objective' };
  return [
    ...walls,
    ...(source.length > 0 ? [{ kind: 'source', label: `source ${problem.source}` } as const] : []),
    ...regions.map(({ kind }) => ({ kind, label: names[kind] })),
  ].map(({ kind, label }) => ({ kind, label, colour: css(MARK_COLOURS[kind]) }));
}

/** Such as "size 1 × 1, in 80 × 80 cells". */
export function describeGrid(grid: Grid): string {
  const lengths = lengthsOf(grid).map((length) => rounded(length));
  return `size ${lengths.join(' × ')}, in ${grid.cells.join(' × ')} cells`;
}

/** Whether two maps of the domain are better one above the other than side by side. */
export function isWide(grid: Grid): boolean {
  const [width, height] = lengthsOf(grid);
  return grid.cells.length === 2 && width > 2.5 * height;
}
