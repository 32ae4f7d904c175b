import { checkNames } from '@bicone/dense/internal';
import { ProblemError } from './errors.js';
import { toNumber } from './fields.js';
import { explainIssues } from './issues.js';
import { Origins, originsOf, rememberOrigins } from './origins.js';
import { applyOverride } from './overrides.js';
import { brokenRules } from './rules.js';
import { problemFile } from './schema.js';
import { surveyFormulas } from './survey.js';
import type { Problem } from './types.js';
import { isMapping, readYaml } from './yaml.js';

export interface ParseOptions {
  /** The name of the file, for messages. */
  readonly file?: string;
  /** Changes to make first, each `key.path=value` with the value in YAML. */
  readonly overrides?: readonly string[];
}

/**
 * Reads a problem from YAML or JSON and fills in its defaults.
 * @throws ProblemError with the line, the field and what was expected there.
 */
export function parseProblem(text: string, options: ParseOptions = {}): Problem {
  checkNames('the options', options, ['file', 'overrides']);
  const { file, overrides = [] } = options;
  if (typeof text !== 'string') {
    throw new ProblemError('expected the text of a problem file; checkProblem takes an object');
  }
  const origins = new Origins(file);
  origins.add([], { line: 1, column: 1 });
  const written = readYaml(text, {
    root: [],
    origin: { file },
    onValue: (path, position) => origins.add(path, position),
  });
  const data = isMapping(written)
    ? overrides.reduce((so: unknown, override) => applyOverride(so, override, origins), written)
    : written;
  const problem = validate(data, origins);
  surveyFormulas(problem);
  return problem;
}

/**
 * Checks a problem given as an object with the fields of a problem file, and fills in its defaults.
 * @throws ProblemError with the field and what was expected there.
 */
export function checkProblem(data: unknown): Problem {
  const problem = validate(data, originsOf(data));
  surveyFormulas(problem);
  return problem;
}

function validate(data: unknown, origins: Origins): Problem {
  if (!isMapping(data)) {
    throw origins.error(
      [],
      'expected a problem: YAML or JSON with the fields domain, cells, time, material and design',
    );
  }
  // A newer file may well have fields that this version does not know, so its version comes first.
  const version = toNumber(data.version);
  if (typeof version === 'number' && version > 1) {
    throw origins.error(
      ['version'],
      `expected 1, but found ${version}; this file needs a newer Bicone`,
    );
  }
  // Generating code for the schema would take longer than the one parse that it would speed up.
  const parsed = problemFile.safeParse(data, { jitless: true });
  if (!parsed.success) {
    const { path, reason } = explainIssues(parsed.error.issues, data);
    throw origins.error(path, reason);
  }
  for (const { path, reason } of brokenRules(parsed.data)) throw origins.error(path, reason);
  rememberOrigins(parsed.data, origins);
  return parsed.data;
}
