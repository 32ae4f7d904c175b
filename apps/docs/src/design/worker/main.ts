import { encodeNpy, encodeStl } from '@bicone/formats';
import { designShape, type Problem } from '@bicone/topopt';
import { boxOf } from '@bicone/topopt/internal';
import { expose, proxy } from 'comlink';
import { check } from './check.js';
import { Runner } from './runner.js';

function encode(format: 'npy' | 'stl', problem: Problem, density: Float64Array): Uint8Array {
  if (format === 'npy') return encodeNpy({ shape: designShape(problem), data: density });
  if (!density.some((value) => value >= 0.5))
    throw new Error('there is no solid to save yet, as no density reaches 0.5');
  return encodeStl(boxOf(problem), density);
}

const api = { check, encode, runner: proxy(new Runner()) };
export type DesignApi = typeof api;
expose(api);
