export interface Table {
  columns: string[];
  rows: (string | number)[][];
  /** Paragraphs below the table: how it was made, and why it differs from the paper. */
  notes?: string[];
}

function toDigits(value: number, digits: number): string {
  const size = Math.abs(value);
  const plain = size >= 1e-2 && size < Math.min(10 ** digits, 1e3);
  return plain ? value.toPrecision(digits) : value.toExponential(digits - 1).replace('e+', 'e');
}

/** Whole numbers as they are, and others to the given significant digits. */
export function formatNumber(value: number, digits = 3): string {
  return Number.isInteger(value) && Math.abs(value) < 1e5 ? String(value) : toDigits(value, digits);
}

/** A cell with our value and, in brackets and in the same form, the published one. */
export function beside(ours: number, published: number, digits = 3): string {
  const format = Number.isInteger(ours) ? formatNumber : toDigits;
  return `${format(ours, digits)} (${format(published, digits)})`;
}

/** Markdown whose columns line up, so that it reads as well in a terminal. */
export function renderTable({ columns, rows, notes = [] }: Table): string {
  const cells = [columns, ...rows].map((row) =>
    row.map((cell) =>
      typeof cell === 'number' ? formatNumber(cell) : cell.replaceAll('|', '\\|'),
    ),
  );
  const widths = columns.map((_, k) => Math.max(3, ...cells.map((row) => row[k].length)));
  cells.splice(
    1,
    0,
    widths.map((width) => '-'.repeat(width)),
  );
  const lines = cells.map(
    (row) => `| ${row.map((cell, k) => cell.padEnd(widths[k])).join(' | ')} |`,
  );
  return `${[lines.join('\n'), ...notes].join('\n\n')}\n`;
}
