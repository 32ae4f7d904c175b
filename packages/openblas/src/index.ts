export { loadOpenBlas, OpenBlasError, type OpenBlasOptions } from './backend.js';
