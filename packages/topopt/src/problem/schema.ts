import * as z from 'zod';
import { leastNodes, sbpFamilies } from '@bicone/sbp';
import type { MaterialLaw } from '@bicone/spacetime';
import { axes } from '../formula/tree.js';
import { limits } from '../limits.js';
import {
  abbreviated,
  count,
  formula,
  keyword,
  list,
  number,
  omissible,
  section,
  toNumber,
} from './fields.js';
import type { Problem } from './types.js';

const positive = number('a number above 0', { above: 0 });
const density = number('a density from 0 to 1', { from: 0, to: 1 });

const interval = z.tuple([number('a number'), number('a number')], {
  error: 'two numbers, [low, high]',
});

function property(penalty: number): z.ZodType<MaterialLaw> {
  const interpolated = section({
    min: positive.describe('The value at density 0.'),
    max: positive.describe('The value at density 1.'),
    penalty: number('a number of at least 1', { from: 1 })
      .default(penalty)
      .describe('The exponent p of min + (max − min) ρ^p.'),
  });
  const constant = number('a number above 0, or { min, max, penalty }', { above: 0 });
  return abbreviated<MaterialLaw, number>(interpolated, constant, (value) => value);
}

const time = section({
  end: positive.describe('The final time.'),
  slabs: count(1, limits.slabs)
    .optional()
    .describe('Equal time slabs; chosen to meet the tolerance if left out.'),
  nodes: count(2, limits.nodes)
    .optional()
    .describe('LGL nodes in each slab; chosen to meet the tolerance if left out.'),
  tolerance: number('a relative error from 1e-14 to 0.5', { from: 1e-14, to: 0.5 })
    .default(1e-6)
    .describe('The relative error allowed in the objective from the treatment of time.'),
  scheme: keyword(['spectral', 'backward-euler', 'backward-euler-all-at-once'])
    .default('spectral')
    .describe('How time is discretised.'),
  steps: count(1, limits.steps).optional().describe('The steps of a backward Euler scheme.'),
});

const space = section({
  nodes: count(2, limits.nodes).optional().describe('Nodes per cell and axis: 5 in 1D, else 2.'),
  scheme: keyword(['symmetric', 'nonsymmetric', 'continuous'])
    .optional()
    .describe('How cells are coupled: symmetric in 1D, else continuous.'),
  operator: keyword(sbpFamilies)
    .optional()
    .describe('Spectral elements (lgl), or in 1D finite differences.'),
});

const boundary = section({
  side: keyword(['xmin', 'xmax', 'ymin', 'ymax', 'zmin', 'zmax']).describe(
    'The side of the domain.',
  ),
  where: formula()
    .optional()
    .describe('Selects part of the side; tested at the centre of each cell face.'),
  temperature: formula().optional().describe('The temperature at which the wall is held.'),
  flux: formula().optional().describe('The heat flux into the body.'),
  convection: section({
    coefficient: number('a number of at least 0', { from: 0 }).describe(
      'The heat transfer coefficient.',
    ),
    ambient: formula().describe('The temperature of the coolant.'),
  })
    .optional()
    .describe('Cooling in proportion to the excess over an ambient temperature.'),
});

const objectiveType = keyword(['squared-temperature', 'power-mean']);
const objective = section({
  type: objectiveType
    .default('squared-temperature')
    .describe('∫∫ u², or a smooth maximum of |u| over space and time.'),
  power: number('a number of at least 1', { from: 1 })
    .optional()
    .describe('The exponent of the power mean.'),
  where: formula().optional().describe('Restricts the objective; tested at cell centres.'),
});

const projection = section({
  beta: list(number('a number above 0, up to 10000', { above: 0, to: 1e4 }), 1).describe(
    'The sharpness, or a list of them to step through.',
  ),
  eta: density.default(0.5).describe('The threshold.'),
});

const startError = { error: 'a density from 0 to 1, or the name of a design file' };
const start = z.preprocess(
  toNumber,
  z.union(
    [
      z.number(startError).gte(0, startError).lte(1, startError),
      z.string(startError).regex(/[^\d\s,.%]/, startError),
    ],
    startError,
  ),
);

const design = section({
  volume: number('a fraction above 0, up to 1', { above: 0, to: 1 }).describe(
    'The upper bound on the mean density, fixed cells included.',
  ),
  start: start.optional().describe('A uniform density or a design file to start from.'),
  filter: omissible(number('a radius of at least 0', { from: 0 }).optional()).describe(
    "The radius of the cone filter, in the domain's units.",
  ),
  projection: omissible(projection.optional()).describe(
    'Pushes the filtered densities towards 0 and 1.',
  ),
  fixed: omissible(
    list(
      section({
        where: formula().describe('Selects the cells; tested at their centres.'),
        density: density.describe('The density that they keep.'),
      }),
    ).optional(),
  ).describe('Regions that the optimiser may not change.'),
  symmetry: omissible(list(keyword(axes), 0, 3).optional()).describe(
    'The axes in which the design is kept mirror-symmetric.',
  ),
});

const optimizer = section({
  method: keyword(['mma', 'gcmma'])
    .default('mma')
    .describe('The method of moving asymptotes, or its globally convergent form.'),
  iterations: count(0, limits.iterations).default(200).describe('The most design iterations.'),
  tolerance: number('a number of at least 0', { from: 0 })
    .default(1e-3)
    .describe('Stops when no density moves by more than this.'),
});

const file = section({
  $schema: z.string({ error: 'the address of a JSON Schema' }).optional(),
  version: number('1', { from: 1, to: 1, whole: true })
    .optional()
    .describe('The version of this format.'),
  domain: section({ x: interval, y: interval.optional(), z: interval.optional() }).describe(
    'The box that holds the part: [low, high] along each axis.',
  ),
  cells: list(count(1, limits.cells), 1, 3).describe(
    'The cells along each axis; each has one density.',
  ),
  time: time.describe('The time interval, which starts at 0, and its discretisation.'),
  space: omissible(space.optional()).describe('The discretisation in space.'),
  material: section({
    conductivity: property(3).describe('k in c ∂u/∂t = ∇·(k ∇u) + f.'),
    capacity: property(1).default(1).describe('c, the heat capacity per unit volume.'),
  }).describe('The properties of the material, as constants or as functions of the density.'),
  source: formula().default(0).describe('f, the heat released per unit volume and time.'),
  initial: formula().default(0).describe('The temperature at time 0.'),
  boundaries: omissible(list(boundary).optional()).describe(
    'The walls. What is not listed is insulated.',
  ),
  objective: abbreviated(objective, objectiveType, (type) => ({ type }))
    .optional()
    .describe('What to minimise.'),
  design: design.describe('What the optimiser may do.'),
  optimizer: omissible(optimizer.optional()).describe('The optimiser, and when it stops.'),
});

/** The one definition of the problem file, from which the JSON Schema is made too. */
export const problemFile = file.transform((given): Problem => {
  const isRod = given.cells.length === 1;
  const operator = given.space?.operator ?? 'lgl';
  return {
    version: 1,
    domain: given.domain,
    cells: given.cells,
    time: given.time,
    space: {
      nodes: given.space?.nodes ?? (isRod ? Math.max(5, leastNodes(operator)) : 2),
      scheme: given.space?.scheme ?? (isRod ? 'symmetric' : 'continuous'),
      operator,
    },
    material: given.material,
    source: given.source,
    initial: given.initial,
    boundaries: given.boundaries ?? [],
    objective: given.objective ?? { type: 'squared-temperature' },
    design: {
      ...given.design,
      fixed: given.design.fixed ?? [],
      symmetry: axes.filter((axis) => given.design.symmetry?.includes(axis)),
    },
    optimizer: given.optimizer ?? optimizer.parse({}, { jitless: true }),
  };
});

/** The JSON Schema of the problem file, with which editors complete and check it. */
export function problemSchema(): Record<string, unknown> {
  const schema = z.toJSONSchema(file, { io: 'input', target: 'draft-7' });
  return { $schema: schema.$schema, title: 'Bicone problem file, version 1', ...schema };
}
