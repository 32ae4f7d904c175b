import { expose } from 'comlink';
import { analyse } from './analyse.js';

const api = { analyse };
export type SolveApi = typeof api;
expose(api);
