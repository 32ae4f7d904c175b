import { asDoubles } from '../array.js';
import { bytesOf } from '../bytes/numbers.js';
import { concatenate, utf8 } from '../bytes/source.js';
import { checkField, checkGrid, type Grid } from './grid.js';

/** Named scalar fields. ParaView shows the first of each kind by default. */
export interface GridFields {
  /** One value for each cell. */
  readonly cellData?: Readonly<Record<string, Float64Array>>;
  /** One value for each cell corner. */
  readonly pointData?: Readonly<Record<string, Float64Array>>;
}

/** Text as an XML attribute. XML has no way at all to hold most control codes. */
function attribute(text: string): string {
  const legal = text.replace(/[\p{Cc}\uFFFE\uFFFF]/gu, ' ');
  return `"${legal.replace(/[&<>"']/g, (character) => `&#${character.charCodeAt(0)};`)}"`;
}

/** VTK's inline binary form: the byte count and then the bytes, as one run of base 64. */
function* base64(values: Float64Array): Generator<string> {
  const count = new Uint8Array(BigUint64Array.of(BigInt(values.byteLength)).buffer);
  const bytes = concatenate([count, bytesOf(values)]);
  const step = 3 * 2048;
  for (let at = 0; at < bytes.length; at += step) {
    yield btoa(String.fromCharCode(...bytes.subarray(at, at + step)));
  }
}

function* section(
  tag: string,
  fields: Readonly<Record<string, Float64Array>>,
  counts: readonly number[],
): Generator<string> {
  const entries = Object.entries(fields);
  if (entries.length === 0) return;
  yield `      <${tag} Scalars=${attribute(entries[0][0])}>\n`;
  for (const [name, values] of entries) {
    checkField(name, values, counts);
    yield `        <DataArray type="Float64" Name=${attribute(name)} format="binary">`;
    yield* base64(asDoubles(values));
    yield '</DataArray>\n';
  }
  yield `      </${tag}>\n`;
}

/** A VTK image file (.vti), for ParaView. */
export function encodeVti(grid: Grid, fields: GridFields): Uint8Array<ArrayBuffer> {
  checkGrid(grid);
  const { cells, bounds } = grid;
  const steps = bounds.map(([low, high], axis) => (high - low) / cells[axis]);
  const axes = [0, 1, 2];
  const extent = axes.map((axis) => `0 ${cells.at(axis) ?? 0}`).join(' ');
  const origin = axes.map((axis) => bounds.at(axis)?.[0] ?? 0).join(' ');
  const spacing = axes.map((axis) => steps.at(axis) ?? steps[0]).join(' ');
  const corners = cells.map((count) => count + 1);
  const parts = [
    '<?xml version="1.0" encoding="UTF-8"?>\n',
    '<VTKFile type="ImageData" version="1.0" byte_order="LittleEndian" header_type="UInt64">\n',
    `  <ImageData WholeExtent="${extent}" Origin="${origin}" Spacing="${spacing}">\n`,
    `    <Piece Extent="${extent}">\n`,
    ...section('PointData', fields.pointData ?? {}, corners),
    ...section('CellData', fields.cellData ?? {}, cells),
    '    </Piece>\n  </ImageData>\n</VTKFile>\n',
  ];
  return concatenate(parts.map(utf8));
}
