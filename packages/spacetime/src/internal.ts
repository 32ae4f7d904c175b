// What @bicone/topopt shares, to word its messages alike. None of this is public API.
export { brief, formatPath } from './errors.js';
