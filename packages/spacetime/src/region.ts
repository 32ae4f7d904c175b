import { HeatProblemError, type FieldPath } from './errors.js';
import { loadOf } from './formula.js';
import type { Mesh } from './mesh.js';
import type { Region } from './problem.js';

/**
 * 1 for each cell whose centre is in the region, and 0 for the others. If there is none, the
 * error blames the field at `path`.
 */
export function selectCells(mesh: Mesh, where: Region, path: FieldPath = ['where']): Uint8Array {
  const { at } = loadOf(where, path, mesh.axes.length);
  const selected = new Uint8Array(mesh.cellCount).map((_, cell) =>
    Number(at(...mesh.centre(cell), 0) !== 0),
  );
  if (selected.includes(1)) return selected;
  throw new HeatProblemError(path, 'holds at the centre of no cell: widen it, or use more cells');
}
