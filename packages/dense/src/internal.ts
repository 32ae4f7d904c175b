// Shared by Bicone's own packages, which pin this one exactly. Not part of the public API.
export { asRows, asSquareRows, checkFinite, finiteVector, isVector, type Rows } from './rows.js';
