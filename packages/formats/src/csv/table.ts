function cellText(cell: string | number): string {
  if (typeof cell === 'number') return String(cell);
  // A spreadsheet would run text that starts like a formula, unless an apostrophe comes first.
  const text = /^\s*[=+\-@]|^[\t\r]/.test(cell) ? `'${cell}` : cell;
  return /[",;\t\r\n]/.test(text) ? `"${text.replaceAll('"', '""')}"` : text;
}

/** CSV with a header row. Numbers keep every bit, and text stays text in a spreadsheet. */
export function encodeTable(
  header: readonly string[],
  rows: Iterable<readonly (string | number)[]>,
): string {
  return [header, ...rows].map((row) => `${row.map(cellText).join(',')}\n`).join('');
}
