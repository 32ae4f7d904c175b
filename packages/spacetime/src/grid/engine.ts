import { InputError } from '@bicone/dense';
import type { EngineFactory } from '../engine.js';

export const gridEngine: EngineFactory = {
  create() {
    throw new InputError('2D and 3D problems are not supported yet');
  },
  memory: () => 0,
};
