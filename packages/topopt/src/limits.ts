/** The sizes past which a problem is refused. All lie well above real use. */
export const limits = {
  /** Characters in a problem file. */
  fileLength: 262_144,
  /** Depth of lists and mappings in a problem file. */
  fileNesting: 32,
  /** Uses of YAML aliases, counting those reached through other aliases. */
  aliases: 1000,
  /** Values in a problem file once its aliases are expanded. */
  values: 100_000,
  /** Characters in one formula. */
  formulaLength: 10_000,
  /** Depth of brackets in one formula. */
  formulaNesting: 64,
  /** Operators and arguments in one formula. */
  formulaOperations: 1000,
  /** Cells in the whole grid. */
  cells: 2 ** 25,
  /** Entries of `boundaries`, of `design.fixed` or of a list of `beta`. */
  listLength: 256,
  /** Nodes in one cell along one axis, or in one time slab. */
  nodes: 128,
  /** Time slabs. */
  slabs: 100_000,
  /** Steps of a backward Euler scheme. */
  steps: 10_000_000,
  /** Design iterations. */
  iterations: 1_000_000,
} as const;
