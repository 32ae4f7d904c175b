/**
 * The separate pieces of the cells whose density is at least ½. As in the STL surface, cells that
 * share a face or an edge are joined.
 */
export function countPieces(cells: readonly number[], density: Float64Array): number {
  const [nx, ny = 1, nz = 1] = cells;
  const unvisited = Uint8Array.from(density, (value) => Number(value >= 0.5));
  const stack: number[] = [];
  const visit = (i: number, j: number, k: number): void => {
    const cell = i + nx * (j + ny * k);
    if (i < 0 || i >= nx || j < 0 || j >= ny || k < 0 || k >= nz || !unvisited[cell]) return;
    unvisited[cell] = 0;
    stack.push(i, j, k);
  };
  let pieces = 0;
  for (let first = unvisited.indexOf(1); first >= 0; first = unvisited.indexOf(1, first)) {
    pieces++;
    visit(first % nx, Math.floor(first / nx) % ny, Math.floor(first / (nx * ny)));
    while (stack.length > 0) {
      const [i, j, k] = stack.splice(-3);
      for (let step = 0; step < 27; step++) {
        const [di, dj, dk] = [
          (step % 3) - 1,
          (Math.floor(step / 3) % 3) - 1,
          Math.floor(step / 9) - 1,
        ];
        if (di * dj * dk === 0) visit(i + di, j + dj, k + dk);
      }
    }
  }
  return pieces;
}
