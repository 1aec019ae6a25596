// The loops of PISO, SIMPLE and PIMPLE, as fvSolution sets them.
import type { Dictionary } from '../foam/dictionary';
import { CaseError, fail } from '../foam/problem';
import type { Parameter } from '../foam/registry';
import { type Field, type Matrix, type Region, solve, type VolField } from '../fv';
import { constant, type Node, ZERO } from '../kernel/node';
import { less, max, min, scale, select } from '../kernel/scalar';
import { minus, vectorAt } from '../mesh/vec3';
import type { SolverDefinition } from './definition';

const count = (keyword: string, example: string, help: string): Parameter => ({
  keyword,
  kind: 'integer',
  example,
  help,
});
const flag = (keyword: string, example: string, help: string): Parameter => ({
  keyword,
  kind: 'flag',
  example,
  help,
  optional: true,
});

export const NON_ORTHOGONAL = count(
  'nNonOrthogonalCorrectors',
  '0',
  'Extra solves that converge the non-orthogonal correction.',
);
const CORRECTORS = count('nCorrectors', '2', 'Pressure corrections in each pass.');
const PREDICTOR = flag('momentumPredictor', 'yes', 'Whether to solve for velocity before the first correction.');
const CONSISTENT = flag('consistent', 'no', 'SIMPLEC, which needs little or no pressure relaxation.');
const OUTER = count('nOuterCorrectors', '1', 'Passes through all the equations in each time step.');

export const PISO: SolverDefinition['algorithm'] = {
  name: 'PISO',
  parameters: [CORRECTORS, NON_ORTHOGONAL, PREDICTOR],
};
export const SIMPLE: SolverDefinition['algorithm'] = {
  name: 'SIMPLE',
  parameters: [NON_ORTHOGONAL, CONSISTENT, PREDICTOR],
};
export const PIMPLE: SolverDefinition['algorithm'] = {
  name: 'PIMPLE',
  parameters: [OUTER, CORRECTORS, NON_ORTHOGONAL, PREDICTOR],
};

/** Inner loops are unrolled into the plan, so their length has a limit. */
const MOST_CORRECTORS = 50;
const MOST_PASSES = 10_000;
/** Up to this many outer passes are unrolled too, which lets them share work. */
const UNROLLED_PASSES = 3;

export interface Reference {
  readonly cell: number;
  readonly value: Field;
}

export interface Corrector {
  /** Solves once, and again for each non-orthogonal corrector. Returns the last equation. */
  solveNonOrthogonal(equation: () => Matrix): Matrix;
}

/** The dictionary of an algorithm. Generations differ in which of the three they name. */
export function algorithmSettings(region: Region, name: string): Dictionary {
  const others = ['PISO', 'PIMPLE', 'SIMPLE'];
  return region.solution.dictionary.subDictOrEmpty(others.includes(name) ? [name, ...others] : name);
}

export class Algorithm {
  readonly settings: Dictionary;
  readonly momentumPredictor: boolean;
  readonly consistent: boolean;
  private readonly region: Region;
  private readonly name: string;

  constructor(region: Region, name: string) {
    this.region = region;
    this.name = name;
    this.settings = algorithmSettings(region, name);
    this.momentumPredictor = this.settings.flag('momentumPredictor', true);
    this.consistent = name !== 'PISO' && this.settings.flag('consistent', false);
  }

  get isSteady(): boolean {
    return this.name === 'SIMPLE';
  }

  count(key: string, least: number, most = MOST_CORRECTORS): number {
    const value = this.settings.integer(key, least);
    if (value >= least && value <= most) return value;
    return fail(
      `'${key}' is ${value}.`,
      this.settings.get(key).source,
      `Give a whole number from ${least} to ${most}.`,
    );
  }

  /** The very last solve of a pass takes its field's `Final` settings. */
  correctors(): Corrector[] {
    const isSingle = this.isSteady || this.name === 'potentialFlow';
    const length = isSingle ? 1 : this.count('nCorrectors', 1);
    const extra = this.count('nNonOrthogonalCorrectors', 0);
    const mayBeFinal =
      !isSingle && (this.region.solution.isFinalPass || !this.settings.flag('finalOnLastPimpleIterOnly', false));
    return Array.from({ length }, (_, corrector) => ({
      solveNonOrthogonal(equation) {
        for (let i = 0; i < extra; i++) solve(equation(), { final: false });
        const last = equation();
        solve(last, { final: mayBeFinal && corrector === length - 1 });
        return last;
      },
    }));
  }

  /** PIMPLE's outer loop. `pass` is told whether turbulence should be corrected in it. */
  outer(pass: (withTurbulence: boolean) => void): void {
    const { program, solution } = this.region;
    const early = this.count('nOuterCorrectors', 1, MOST_PASSES) - 1;
    const always = !this.settings.flag('turbOnFinalIterOnly', true);
    const control = this.settings.optionalDict(['outerCorrectorResidualControl', 'residualControl']);
    if (early < UNROLLED_PASSES && !(control?.keys.length && early > 1)) for (let i = 0; i < early; i++) pass(always);
    else {
      const hasConverged = this.residualControl(control);
      program.repeat(early, () => {
        solution.residuals.clear();
        pass(always);
        return hasConverged();
      });
    }
    solution.isFinalPass = true;
    pass(true);
    solution.isFinalPass = false;
  }

  /** Whether every controlled field's residual is below its tolerance, or its share of the first pass's. */
  private residualControl(control: Dictionary | undefined): () => Node | undefined {
    const { program, solution, stored } = this.region;
    const criteria = [...stored.values()].flatMap(({ name }) => {
      const limits = control?.find(name)?.dictionary;
      if (!limits) return [];
      const first = program.variable(`first residual ${name}`, 'uniform');
      first.value = ZERO;
      return [{ name, first, tolerance: limits.scalar('tolerance'), relTol: limits.scalar('relTol', 0) }];
    });
    return () => {
      const met = criteria.flatMap(({ name, first, tolerance, relTol }) => {
        const residual = solution.residuals.get(name);
        if (!residual) return [];
        const isMet = max(less(residual, constant(tolerance)), less(residual, scale(relTol, first.value)));
        first.value = select(first.value, first.value, residual);
        return [isMet];
      });
      return met.length > 0 ? met.reduce(min) : undefined;
    };
  }

  /** Where to anchor a field that no boundary fixes. `name` is the prefix of the keywords, as in `pRefCell`. */
  reference(field: VolField, name = field.name): Reference | undefined {
    if (!field.needsReference) return undefined;
    return this.region.problems.attempt(() => ({
      cell: this.referenceCell(field, name),
      value: this.region.property(this.settings, `${name}RefValue`, field.dimensions, 0),
    }));
  }

  private referenceCell(field: VolField, name: string): number {
    const { settings, region } = this;
    const { poly, geometry } = region.mesh.host;
    if (settings.has(`${name}RefPoint`) && !settings.has(`${name}RefCell`)) {
      const point = settings.vector(`${name}RefPoint`);
      const distance = (cell: number): number => Math.hypot(...minus(vectorAt(geometry.cellCentres, cell), point));
      return geometry.cellVolumes.reduce((best, _, cell) => (distance(cell) < distance(best) ? cell : best), 0);
    }
    if (settings.has(`${name}RefCell`)) return this.count(`${name}RefCell`, 0, poly.cellCount - 1);
    const entries = `${name}RefCell 0; ${name}RefValue 0;`;
    const { source } = settings;
    const end = { ...source, start: source.end - 1, end: source.end - 1 };
    const isWritten = region.solution.dictionary.has(settings.name);
    throw new CaseError([
      {
        severity: 'error',
        message: `No patch fixes the level of '${field.key}', and it has no reference.`,
        source: { ...source, end: source.start },
        remedy: `Fix its value on an outlet, or add '${entries}' to ${settings.name}.`,
        fix: isWritten ? { label: 'Add a reference', edits: [{ source: end, text: `    ${entries}\n` }] } : undefined,
      },
    ]);
  }
}

export function anchored(matrix: Matrix, reference: Reference | undefined): Matrix {
  return reference ? matrix.withReference(reference.cell, reference.value) : matrix;
}
