// The numbers that a lesson can take from a run, as they are named in its text.
import type { Place } from '../edit/entries';
import { readPlace } from '../edit/notes';
import type { Dictionary } from '../foam/dictionary';
import { fail } from '../foam/problem';
import type { Vec3 } from '../mesh/vec3';
import { refuseOthers } from './refuseOthers';

const REDUCTIONS = ['min', 'max', 'mean', 'rms'] as const;
const ROW_PARTS = ['diagonal', 'neighbours', 'source', 'residual', 'dominance'] as const;
const RUN_FACTS = ['time', 'ended', 'converged', 'diverged', 'cells', 'internalFaces'] as const;
const KINDS = [...REDUCTIONS, 'value', 'row', 'afterStage', 'figure', 'entry', 'run'] as const;

export type Reduction = (typeof REDUCTIONS)[number];
export type RowPart = (typeof ROW_PARTS)[number];
export type RunFact = (typeof RUN_FACTS)[number];

export type Subject =
  | { readonly kind: 'reduction'; readonly reduction: Reduction; readonly expression: string }
  | { readonly kind: 'value'; readonly expression: string; readonly where: number | Vec3 }
  | { readonly kind: 'row'; readonly part: RowPart; readonly cell: number; readonly equation?: string }
  | { readonly kind: 'afterStage'; readonly stage: number }
  | { readonly kind: 'figure'; readonly figure: string }
  | { readonly kind: 'entry'; readonly place: Place; readonly component: number }
  | { readonly kind: 'run'; readonly fact: RunFact };

export type Measure = Subject & {
  readonly name: string;
  /** With a label, the student sees it as the flow runs. */
  readonly label?: string;
};

function readSubject(body: Dictionary): Subject {
  const [kind, other] = KINDS.filter((keyword) => body.has(keyword));
  if (!kind || other) fail(`'${body.name}' must measure one thing.`, body.source, `Give one of: ${KINDS.join(', ')}.`);
  switch (kind) {
    case 'value':
      return { kind, expression: body.word(kind), where: body.has('at') ? body.vector('at') : body.integer('cell') };
    case 'row':
      return {
        kind,
        part: body.choice(kind, ROW_PARTS),
        cell: body.integer('cell'),
        equation: body.word('equation', '') || undefined,
      };
    case 'afterStage':
      return { kind, stage: body.integer(kind) };
    case 'figure':
      return { kind, figure: body.word(kind) };
    case 'entry':
      return {
        kind,
        place: readPlace(body.word(kind), body.get(kind).source),
        component: body.integer('component', 0),
      };
    case 'run':
      return { kind, fact: body.choice(kind, RUN_FACTS) };
    default:
      return { kind: 'reduction', reduction: kind, expression: body.word(kind) };
  }
}

export function readMeasure(body: Dictionary): Measure {
  if (!/^[A-Za-z]\w*$/.test(body.name))
    fail(`A formula could not use the name '${body.name}'.`, body.source, 'Use letters and digits alone.');
  refuseOthers(body, [...KINDS, 'label', 'cell', 'at', 'equation', 'component']);
  return { ...readSubject(body), name: body.name, label: body.word('label', '') || undefined };
}
