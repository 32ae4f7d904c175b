export { loadOpenBlas, type OpenBlasOptions } from './backend.js';
export { OpenBlasError } from './library.js';
