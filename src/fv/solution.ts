// What fvSolution says about solving and relaxing each field.
import type { Dictionary } from '../foam/dictionary';
import { fail } from '../foam/problem';
import type { Node } from '../kernel/node';
import type { SolveControls } from '../kernel/plan';
import { dimless } from '../tensor/dimensions';
import type { Region } from './region';

export const DEFAULT_CONTROLS: SolveControls = { tolerance: 1e-6, relTol: 0, minIter: 0, maxIter: 1000 };

/** Older cases list all relaxation factors together, and those of these fields apply to the field itself. */
const isPressureOrDensity = (name: string): boolean => /^(p|rho)/.test(name);

export class Solution {
  readonly dictionary: Dictionary;
  /** In PIMPLE's last outer pass, every field takes its `Final` settings. */
  isFinalPass = false;
  /** The largest initial residual among the components of each field's latest solve. */
  readonly residuals = new Map<string, Node>();
  /** Controls for equations that have no entry under their own name. */
  readonly supplied = new Map<string, SolveControls>();
  private readonly region: Region;

  constructor(dictionary: Dictionary, region: Region) {
    this.dictionary = dictionary;
    this.region = region;
  }

  controls(name: string, final = this.isFinalPass): SolveControls {
    const read = (): SolveControls => {
      const solvers = this.dictionary.subDict('solvers');
      const reader = ((final && solvers.find(`${name}Final`)) || solvers.get(name)).read();
      // The oldest cases name the method between the field and its settings.
      if (reader.peek()?.kind === 'word') reader.word();
      const settings = reader.dictionary();
      const tolerance = settings.scalar('tolerance', DEFAULT_CONTROLS.tolerance);
      const relTol = settings.scalar('relTol', 0);
      if (tolerance < 0 || relTol < 0)
        fail(`The tolerances of '${name}' cannot be negative.`, settings.source, 'Try tolerance 1e-6 and relTol 0.');
      const maxIter = settings.integer('maxIter', DEFAULT_CONTROLS.maxIter);
      return { tolerance, relTol, minIter: settings.integer('minIter', 0), maxIter };
    };
    return this.supplied.get(name) ?? this.region.problems.attempt(read) ?? DEFAULT_CONTROLS;
  }

  /** The under-relaxation factor, if the case gives one. */
  relaxation(kind: 'fields' | 'equations', field: string): Node | undefined {
    const name = this.isFinalPass ? `${field}Final` : field;
    const all = this.dictionary.subDictOrEmpty('relaxationFactors');
    const isFlat = !all.exact('fields') && !all.exact('equations');
    if (isFlat && kind === 'fields' && !isPressureOrDensity(field)) return undefined;
    const factors = isFlat ? all : all.subDictOrEmpty(kind);
    const entry = factors.find(name) ?? factors.exact('default');
    const factor = this.region.problems.attempt(() => {
      const value = entry?.as((reader) => reader.scalar());
      if (value !== undefined && (value < 0 || value > 2))
        fail(`The relaxation factor of '${name}' is ${value}.`, entry?.source, 'Give one between 0 and 1.');
      return value;
    });
    if (!factor) return undefined;
    return this.region.parameter('alpha', { type: 'scalar', dimensions: dimless }, [factor], `relax ${kind} ${name}`)
      .inner[0];
  }
}
