// Watches one component of one of a step's equations: its terms, and the system that the linear solver is given.
import type { Matrix } from '../../fv';
import { linearSystem } from '../../fv/matrix/solve';
import type { Term } from '../../fv/matrix/term';
import { ZERO } from '../../kernel/node';
import { add } from '../../kernel/scalar';
import { formatDimensions } from '../../tensor/dimensions';
import type { RunningCase } from '../simulation';
import { Rehearsal, type Watch, type Watched } from './rehearsal';

/** An equation of the step, such as the second for `p`, or the first for `Ux`. */
export interface EquationChoice {
  readonly component: string;
  /** Counts from 1, among the step's equations for that component. */
  readonly pass: number;
}

export interface WatchedTerm extends Pick<Term, 'kind' | 'name'> {
  readonly scheme?: string;
  readonly values: Readonly<
    Record<
      | 'factor'
      | 'rowScale'
      | 'upper'
      | 'lower'
      | 'faceExplicit'
      | 'boundarySlope'
      | 'boundaryExplicit'
      | 'diagonal'
      | 'explicit',
      Watched
    >
  >;
  readonly details: Readonly<Record<string, { readonly inner?: Watched; readonly boundary?: Watched }>>;
}

export interface WatchedEquation {
  readonly choice: EquationChoice;
  /** The stored field, with the axes of the component. */
  readonly symbol: string;
  readonly unit: string;
  /** What `x` is measured from. */
  readonly level: number;
  /** The share of a sum's largest part that the backend's precision leaves in doubt. */
  readonly roundOff: number;
  /** The type of the field's condition on each boundary patch. */
  readonly conditions: readonly string[];
  readonly terms: readonly WatchedTerm[];
  readonly system: Readonly<Record<'x' | 'held' | 'diagonal' | 'upper' | 'lower' | 'residual', Watched>>;
}

export interface SeenEquations {
  readonly choices: EquationChoice[];
  equation?: WatchedEquation;
}

function watchTerm({ field }: Matrix, term: Term, k: number, watch: Watch): WatchedTerm {
  const { kind, name, coefficients: c } = term;
  const details = Object.entries(term.details).map(([key, { inner, boundary }]) => [
    key,
    { inner: inner && watch(inner), boundary: boundary && watch(boundary) },
  ]);
  return {
    kind,
    name,
    scheme: field.region.schemes.used.get(name)?.text,
    details: Object.fromEntries(details),
    values: {
      factor: watch(term.factor),
      rowScale: watch(term.rowScale),
      upper: watch(c.upper),
      lower: watch(c.lower),
      faceExplicit: watch(add(c.correction[k], c.deferred[k])),
      boundarySlope: watch(c.boundarySlope[k]),
      boundaryExplicit: watch(c.boundaryExplicit[k]),
      diagonal: watch(c.diagonal),
      explicit: watch(c.explicit[k]),
    },
  };
}

export const isSameChoice = (a: EquationChoice, b: EquationChoice): boolean =>
  a.component === b.component && a.pass === b.pass;

/** Without a choice, it watches the step's first equation that joins cells, or else its first. */
export function rehearseEquation(simulation: RunningCase, wanted?: EquationChoice): Rehearsal<SeenEquations> {
  return new Rehearsal(simulation, (watch) => {
    const seen: SeenEquations = { choices: [] };
    let hasCoupled = false;
    const equation = (matrix: Matrix): void => {
      const { field } = matrix;
      const { upper, lower, components } = linearSystem(matrix);
      for (const { name, index, diagonal, residual } of components) {
        const choice = { component: name, pass: 1 + seen.choices.filter(({ component }) => component === name).length };
        seen.choices.push(choice);
        const isCoupled = upper !== ZERO || lower !== ZERO;
        if (wanted ? !isSameChoice(choice, wanted) : seen.equation && (hasCoupled || !isCoupled)) continue;
        hasCoupled = isCoupled;
        seen.equation = {
          choice,
          symbol: field.key + name.slice(field.name.length),
          unit: formatDimensions(field.dimensions),
          level: field.level,
          roundOff: simulation.backend.kind === 'gpu' ? 1e-6 : 1e-14,
          conditions: field.conditions.map(({ type }) => type),
          terms: matrix.terms.map((term) => watchTerm(matrix, term, index, watch)),
          system: {
            x: watch(matrix.unknowns[index]),
            held: watch(matrix.held),
            diagonal: watch(diagonal),
            upper: watch(upper),
            lower: watch(lower),
            residual: watch(residual),
          },
        };
      }
    };
    return { seen, equation };
  });
}
