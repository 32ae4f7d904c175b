import { InputError, LimitError, NumericalError } from '@bicone/dense';
import { expect, test } from 'vitest';
import { createModel, HeatProblemError, resolveTime } from '../src/index.js';
import { rod, squared } from './problems.js';

const wall = (rest) => ({ boundaries: [...rod.boundaries, { side: 'xmin', ...rest }] });
const penalties = (given) => ({ space: { scheme: 'nonsymmetric', penalties: given } });

test.each([
  ['domain.x', { domain: { x: [1, 0] } }],
  ['cells', { cells: [4, 4] }],
  ['cells.0', { cells: [2.5] }],
  ['time.end', { time: { end: 0 } }],
  ['time.nodes', { time: { end: 1, nodes: 1 } }],
  ['time.steps', { time: { end: 1, scheme: 'backward-euler' } }],
  ['time.steps', { time: { end: 1, steps: 10 } }],
  ['space.nodes', { space: { operator: 'fd4', nodes: 5 } }],
  [
    'space.scheme',
    { domain: { x: [0, 1], y: [0, 1] }, cells: [2, 2], space: { scheme: 'symmetric' } },
  ],
  ['space.penalties', { space: { penalties: { jump: 1 } } }],
  ['space.penalties.initial', penalties({ initial: 0.5 })],
  ['space.penalties.west', penalties({ west: 499 })],
  ['space.penalties.east', penalties({ west: 500, east: 499 })],
  ['space.penalties.jump', penalties({ jump: -1 })],
  ['space.penalties.flux', penalties({ flux: -0.5 })],
  ['material.conductivity', { material: { conductivity: -1 } }],
  [
    'material.capacity',
    { material: { conductivity: 1, capacity: { min: 0, max: 1, penalty: 1 } } },
  ],
  ['source', { source: (x) => 1 / x }],
  ['source', { source: (x) => 1 / (x - 0.5) }],
  ['source', { source: (x, y, z, t) => 1 / t }],
  ['initial', { initial: (x) => Math.sqrt(x - 0.5) }],
  ['boundaries.1.side', wall({ side: 'ymin', flux: 1 })],
  ['boundaries.1.where', wall({ where: (x) => x > 0, flux: 1 })],
  ['boundaries.1.flux', wall({ flux: (x, y, z, t) => Math.log(0.5 - t) })],
  ['boundaries.1.convection.coefficient', wall({ convection: { coefficient: -1, ambient: 0 } })],
  ['boundaries.1', wall({ flux: 1, temperature: 1 })],
  ['boundaries.1', wall({ side: 'xmax', flux: 1 })],
])('a fault in %s is named', (path, change) => {
  const attempt = () => resolveTime({ ...rod, ...change }, 0, squared);
  expect(attempt).toThrow(HeatProblemError);
  const keys = path.split('.').map((key) => (/\d/.test(key) ? Number(key) : key));
  expect(attempt).toThrow(expect.objectContaining({ path: keys }));
});

test('bad designs, points and resolutions are refused', () => {
  const model = createModel(rod);
  expect(() => model.solve([0.5])).toThrow(/1 numbers, but the mesh has 50 cells/);
  expect(() => model.solve(1.01)).toThrow(/from 0 to 1/);
  expect(() => model.solve(NaN)).toThrow(InputError);
  expect(() => model.solve(0.5).temperatureAt(1.1, 0)).toThrow(/outside the domain/);
  expect(() => model.solve(0.5).fieldAt(2)).toThrow(/outside the time interval/);
  expect(() => createModel(rod, { edges: [0, 0.5], nodes: 4 })).toThrow(/ascend from 0 to 1/);
  expect(() => createModel({ ...rod, time: { end: 1 } })).toThrow(/resolveTime/);
  expect(() => createModel({ ...rod, cells: [1e10] })).toThrow(LimitError);
});

test('an overflow is an error, not a result', () => {
  const model = createModel({
    ...rod,
    source: 1e308,
    time: { ...rod.time, end: 1e3 },
    boundaries: [],
  });
  expect(() => model.solve(0.5).norm(2)).toThrow(NumericalError);
});

test('a field that is not known is refused, not left at its default', () => {
  const rod = {
    domain: { x: [0, 1] },
    cells: [2],
    time: { end: 1, slabs: 1, nodes: 3 },
    material: { conductivity: 1 },
  };
  expect(() => createModel({ ...rod, boundary: [] })).toThrow(/"boundary"/);
  expect(() => createModel({ ...rod, material: { conductivity: 1, capacty: 2 } })).toThrow(
    /"capacty"/,
  );
  expect(() => createModel({ ...rod, boundaries: [{ side: 'xmin', flux: 1, were: 0 }] })).toThrow(
    /"were"/,
  );
  expect(() => resolveTime(rod, 1, (solution) => solution.maxTemperature())).toThrow(/must return/);
});
