import { expect, test } from 'vitest';
import { plotOf, renderSvg } from '../src/chart.js';
import { beside, renderTable } from '../src/table.js';

test('our value and the published one take the same form', () => {
  expect(beside(8231.7, 8050)).toBe('8.23e3 (8.05e3)');
  expect(beside(1, 2)).toBe('1 (2)');
  expect(beside(0.43424691, 0.434247, 6)).toBe('0.434247 (0.434247)');
});

test('a table is aligned Markdown', () => {
  expect(renderTable({ columns: ['|x|', 'n'], rows: [['a', 1.234e-9]], notes: ['Note.'] })).toBe(
    '| \\|x\\| | n       |\n| ----- | ------- |\n| a     | 1.23e-9 |\n\nNote.\n',
  );
});

test('a chart is a stand-alone SVG that leaves out what a log axis cannot show', () => {
  const series = [{ label: 'a < b', x: [1, 2, 3], y: [1, 0, 1e-12] }];
  const svg = renderSvg(
    plotOf({ title: 'T', x: { label: 'x' }, y: { label: 'y', log: true }, series }),
  );
  expect(svg).toMatch(/^<svg [^>]*xmlns="http:\/\/www.w3.org\/2000\/svg"/);
  expect(svg).toContain('a &lt; b');
  expect(svg.match(/<circle/g)).toHaveLength(2);
});
