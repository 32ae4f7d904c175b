// What @bicone/topopt shares. None of this is public API.
export { brief, formatPath, NegligibleObjectiveError } from './errors.js';
