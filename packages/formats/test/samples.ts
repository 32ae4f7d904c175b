// Small files in the layouts that the package reads but does not write, built from the specifications.
import { deflateSync } from 'node:zlib';
import { zipSync } from 'fflate';
import * as hdf5 from 'h5wasm';
import { npyFile } from './support.js';

function numbers(type, values, littleEndian) {
  const size = type === 'Float64' ? 8 : 4;
  const view = new DataView(new ArrayBuffer(size * values.length));
  values.forEach((value, k) => view[`set${type}`](size * k, value, littleEndian));
  return Buffer.from(view.buffer);
}

function columnMajor({ shape: [rows, cols], data }) {
  return Array.from(data, (_, k) => data[(k % rows) * cols + Math.floor(k / rows)]);
}

function compressedColumns(array) {
  const [rows, cols] = array.shape;
  const entries = columnMajor(array)
    .map((value, k) => ({ i: k % rows, j: Math.floor(k / rows), value }))
    .filter(({ value }) => value !== 0);
  return {
    entries,
    starts: Array.from(
      { length: cols + 1 },
      (_, j) => entries.filter((entry) => entry.j < j).length,
    ),
    indices: entries.map(({ i }) => i),
    values: entries.map(({ value }) => value),
  };
}

export function mat4(array, { littleEndian = true, sparse = false } = {}) {
  let table = array;
  if (sparse) {
    const rows = compressedColumns(array).entries.map(({ i, j, value }) => [i + 1, j + 1, value]);
    table = { shape: [rows.length + 1, 3], data: [...rows.flat(), ...array.shape, 0] };
  }
  return Buffer.concat([
    numbers(
      'Int32',
      [(littleEndian ? 0 : 1000) + (sparse ? 2 : 0), ...table.shape, 0, 2],
      littleEndian,
    ),
    Buffer.from('A\0'),
    numbers('Float64', columnMajor(table), littleEndian),
  ]);
}

export function mat5(variables, { littleEndian = true, sparse = false, compressed = false } = {}) {
  const integers = (values) => numbers('Int32', values, littleEndian);
  const element = (type, bytes, padding = -bytes.length & 7) =>
    Buffer.concat([integers([type, bytes.length]), bytes, Buffer.alloc(padding)]);
  const parts = Object.entries(variables).map(([name, array]) => {
    const { starts, indices, values = [] } = sparse ? compressedColumns(array) : {};
    const body = Buffer.concat([
      element(6, integers([sparse ? 5 : 6, values.length])),
      element(5, integers(array.shape)),
      element(1, Buffer.from(name)),
      ...(sparse ? [element(5, integers(indices)), element(5, integers(starts))] : []),
      element(9, numbers('Float64', sparse ? values : columnMajor(array), littleEndian)),
    ]);
    return compressed ? element(15, deflateSync(element(14, body)), 0) : element(14, body);
  });
  const header = 'MATLAB 5.0 MAT-file'.padEnd(124) + (littleEndian ? '\0\x01IM' : '\x01\0MI');
  return Buffer.concat([Buffer.from(header), ...parts]);
}

export async function mat73(variables, { sparse = false } = {}) {
  const { FS } = await hdf5.ready;
  const file = new hdf5.File('/sample.h5', 'w');
  for (const [name, array] of Object.entries(variables)) {
    if (sparse) {
      const { starts, indices, values } = compressedColumns(array);
      const group = file.create_group(name);
      group.create_attribute('MATLAB_class', 'double');
      group.create_attribute('MATLAB_sparse', array.shape[0]);
      group.create_dataset({ name: 'jc', data: BigUint64Array.from(starts, BigInt) });
      if (values.length === 0) continue;
      group.create_dataset({ name: 'ir', data: BigUint64Array.from(indices, BigInt) });
      group.create_dataset({ name: 'data', data: Float64Array.from(values) });
    } else {
      const [shape, data] = [array.shape.toReversed(), Float64Array.from(columnMajor(array))];
      const dataset = file.create_dataset({ name, data, shape, chunks: shape, compression: 3 });
      dataset.create_attribute('MATLAB_class', array.className ?? 'double');
    }
  }
  file.close();
  const header = `${'MATLAB 7.3 MAT-file'.padEnd(124)}\0\x02IM`.padEnd(512, '\0');
  return Buffer.concat([Buffer.from(header), FS.readFile('/sample.h5')]);
}

export function npz(files, level = 0) {
  const members = Object.entries(files).map(([name, bytes]) => [`${name}.npy`, bytes]);
  return Buffer.from(zipSync(Object.fromEntries(members), { level, mtime: '2020-01-01' }));
}

export function sparseNpz(array, level = 0) {
  const { starts, indices, values } = compressedColumns(array);
  const integers = (list) => npyFile('<i4', [list.length], Int32Array.from(list));
  const data = npyFile('<f8', [values.length], Float64Array.from(values));
  const format = npyFile('|S3', [1], Buffer.from('csc'));
  return npz(
    {
      format,
      shape: integers(array.shape),
      indptr: integers(starts),
      indices: integers(indices),
      data,
    },
    level,
  );
}

export function coordinateText(array) {
  const { entries } = compressedColumns(array);
  const lines = entries.map(({ i, j, value }) => `${i + 1} ${j + 1} ${value}\n`);
  return `%%MatrixMarket matrix coordinate real general\n${array.shape.join(' ')} ${lines.length}\n${lines.join('')}`;
}
