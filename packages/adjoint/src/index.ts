export {
  checkGradient,
  type CheckOptions,
  type Differentiable,
  type GradientCheck,
} from './check.js';
export { integral, type IntegralOptions, type Integrand } from './integral.js';
export { powerMean, squaredTemperature } from './norms.js';
export type { Objective, RegionOptions } from './objective.js';
