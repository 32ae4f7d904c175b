import { beam, plate, varyingPlate } from './biharmonic.js';
import { diffusion, helmholtz, singularPerturbation } from './dirichlet.js';
import type { Discretization, Parameters } from './discretization.js';
import { neumann, robin, symmetricPoisson } from './weak.js';

/** One system of the gallery, in words. */
export interface GalleryEntry {
  readonly name: string;
  readonly description: string;
  readonly dimensions: number;
  /** The `size` that is used if none is given. */
  readonly defaultSize: number;
}

export interface Recipe extends GalleryEntry {
  build(parameters: Parameters): Discretization;
  /** The default wave number, where the solution has one. */
  waves?: number;
  /** True if the walls carry unknowns too. */
  natural?: boolean;
}

const poisson = (parameters: Parameters): Discretization => helmholtz(parameters, 0);
/** The paper's text has k = w² = 9, but its condition number is that of k² = 9. */
const K = 3;
const waveEquation = (parameters: Parameters): Discretization => helmholtz(parameters, K);

function recipe(
  name: string,
  description: string,
  defaultSize: number,
  build: Recipe['build'],
  extras: Pick<Recipe, 'waves' | 'natural'> = {},
): Recipe {
  return { name, description, dimensions: Number(name[0]), defaultSize, build, ...extras };
}

export const RECIPES = [
  recipe('1DP', 'Poisson, −u″ = f', 101, poisson, { waves: 10 }),
  recipe('2DP', 'Poisson, −Δu = f', 51, poisson, { waves: 10 }),
  recipe('3DP', 'Poisson, −Δu = f', 16, poisson, { waves: 3 }),
  recipe('2DPV', 'Diffusion, −∇·(a∇u) = f', 51, diffusion, { waves: 10 }),
  recipe('2DPSym', 'Poisson, −Δu = f, positive definite', 51, symmetricPoisson, { waves: 10 }),
  recipe('2DPN', 'Neumann walls, −Δu + u = f, positive definite', 49, neumann, {
    waves: 10,
    natural: true,
  }),
  recipe('2DPR', 'Robin walls, −Δu = f, nearly centrosymmetric', 29, (p) => robin(p, 0), {
    natural: true,
  }),
  recipe(
    '1DS',
    'Boundary layer, −εu″ + u′ = f, nearly skew-centrosymmetric',
    1201,
    singularPerturbation,
  ),
  recipe('1DB', 'Biharmonic, u⁗ = f', 21, beam),
  recipe('2DB', 'Biharmonic, Δ²u = f', 21, plate),
  recipe('2DBV', 'Biharmonic with a variable coefficient, Δ(aΔu) = f', 31, varyingPlate),
  recipe('2DH', 'Helmholtz, −(Δ + k²)u = f', 31, waveEquation, { waves: 3 }),
  recipe('3DH', 'Helmholtz, −(Δ + k²)u = f, with Dirichlet or Robin walls', 16, waveEquation, {
    waves: 3,
  }),
];

/** The Helmholtz problems with Robin walls in place of their Dirichlet ones. */
export function withRobinWalls({ name, description }: Recipe): Recipe {
  return recipe(name, description, 13, (p) => robin(p, K), { natural: true });
}

/** Every system that `gallery` builds. */
export const galleryEntries: readonly GalleryEntry[] = /* @__PURE__ */ RECIPES.map(
  ({ name, description, dimensions, defaultSize }) => ({
    name,
    description,
    dimensions,
    defaultSize,
  }),
);
