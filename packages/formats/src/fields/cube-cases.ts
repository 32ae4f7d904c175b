// The cases of marching cubes (Lorensen and Cline, "Marching cubes: a high resolution 3D surface
// construction algorithm"), derived from the faces instead of tabulated. Two cubes then agree on
// the face that they share, so the surface has no holes.
//
// Bit a of a corner is its side along axis a. A site is a place for a vertex: 4·corner + a on the
// edge that leaves the corner along axis a, or 4·corner + AT_CORNER on the corner itself.

export const AT_CORNER = 3;

/** Polygons of sites, anticlockwise seen from outside the solid. */
export interface CubeCase {
  /** The solid's surface inside the cube. */
  readonly patches: number[][];
  /** The solid part of each face: low x, high x, low y and so on. Each is convex, or empty. */
  readonly caps: number[][];
}

/** The corners of a face, anticlockwise seen from outside the cube. */
function cornersOf(face: number): number[] {
  const [axis, side] = [face >> 1, face & 1];
  const [u, v] = [1 << ((axis + 1) % 3), 1 << ((axis + 2) % 3)];
  const corners = [0, u, u + v, v].map((corner) => corner + (side << axis));
  return side ? corners : corners.reverse();
}

/** Solid corners that are diagonally opposite are joined, as heat passes between such cells. */
function capOf(face: number, solidCorners: number): number[] {
  const isSolid = (corner: number): boolean => ((solidCorners >> corner) & 1) === 1;
  return cornersOf(face).flatMap((corner, k, corners) => {
    const next = corners[(k + 1) % 4];
    const sites = isSolid(corner) ? [4 * corner + AT_CORNER] : [];
    if (isSolid(corner) !== isSolid(next)) sites.push(4 * (corner & next) + ((corner ^ next) >> 1));
    return sites;
  });
}

/** The case in which corner c is solid if bit c of `solidCorners` is set. */
export function cubeCase(solidCorners: number): CubeCase {
  const caps = [0, 1, 2, 3, 4, 5].map((face) => capOf(face, solidCorners));

  // The patches close the solid, so they run backwards along the sides of caps that cross a face.
  const following = new Map<number, number>();
  for (const cap of caps) {
    cap.forEach((site, k) => {
      const next = cap[(k + 1) % cap.length];
      if (site % 4 !== AT_CORNER && next % 4 !== AT_CORNER) following.set(next, site);
    });
  }

  const patches = [];
  for (const start of following.keys()) {
    const patch = [];
    for (let site = start, next; (next = following.get(site)) !== undefined; site = next) {
      following.delete(site);
      patch.push(site);
    }
    patches.push(patch);
  }
  return { patches, caps };
}
