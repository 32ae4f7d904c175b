import { bend } from './plate.js';

console.log('A clamped square plate of side a under a uniform pressure q');
console.log('unknowns  centre deflection / (q a⁴/D)  method  mirrors of  condition  error bound');
for (const nodes of [5, 9, 13, 17, 21, 25]) {
  const { deflection, report } = bend({ width: 1, height: 1, load: () => 1 }, nodes);
  const columns = [
    String(report.x.length).padStart(8),
    deflection(0, 0).toFixed(13).padEnd(28),
    report.method.padEnd(6),
    report.grid.join(' × ').padEnd(10),
    report.condition.toExponential(1).padEnd(9),
    report.errorBound.toExponential(1),
  ];
  console.log(columns.join('  '));
}
