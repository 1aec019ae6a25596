// One cell's row, `diagonal x_P + sum neighbour x_N = source`, and what each term and face adds to it.
import type { WatchedEquation, WatchedTerm } from './equation';
import type { Stencil, StencilFace } from './stencil';

export interface Share {
  readonly diagonal: number;
  readonly neighbour: number;
  readonly source: number;
  /** What it was made from, as this cell sees it: a flux is positive outwards, and a weight is this cell's. */
  readonly details: Readonly<Record<string, number>>;
}

export interface Row {
  readonly diagonal: number;
  /** For each face of the stencil. Zero on the boundary. */
  readonly neighbours: readonly number[];
  readonly source: number;
}

export interface TermRow extends Row {
  readonly kind: WatchedTerm['kind'] | 'held';
  readonly name: string;
  readonly scheme?: string;
  /** What the term has been multiplied by, with the sign that it takes on the left of the equation. */
  readonly factor: number;
  /** The cell's own share, and that of each face. */
  readonly own: Share;
  readonly faces: readonly Share[];
}

export interface CellRow {
  readonly symbol: string;
  readonly unit: string;
  readonly terms: readonly TermRow[];
  /** As the linear solver got it. */
  readonly row: Row;
  /** The values that the solve starts from: here, and beyond each face. */
  readonly value: number;
  readonly beyond: readonly (number | undefined)[];
  /** The condition on each boundary face. */
  readonly conditions: readonly (string | undefined)[];
  /** `source - A x` before the solve. */
  readonly residual: number;
  /** The diagonal's size over the sum of the neighbours'. */
  readonly dominance: number;
}

const NOTHING: Share = { diagonal: 0, neighbour: 0, source: 0, details: {} };
const sum = (values: readonly number[]): number => values.reduce((a, b) => a + b, 0);

/** A source is found as `r + A x`, and so would show as round-off where there is none. */
export function sumOrZero(parts: readonly number[], roundOff: number): number {
  const total = sum(parts);
  return Math.abs(total) < roundOff * Math.max(...parts.map(Math.abs)) ? 0 : total;
}

function faceShare({ values, details }: WatchedTerm, { side, index }: StencilFace): Share {
  const seen: Record<string, number> = {};
  for (const [name, parts] of Object.entries(details)) {
    const value = parts[side === 'boundary' ? 'boundary' : 'inner']?.(index);
    if (value === undefined) continue;
    seen[name] = side !== 'neighbour' ? value : name === 'flux' ? -value : name === 'weight' ? 1 - value : value;
  }
  if (side === 'boundary')
    return {
      diagonal: values.boundarySlope(index),
      neighbour: 0,
      source: -values.boundaryExplicit(index),
      details: seen,
    };
  const [upper, lower, explicit] = [values.upper(index), values.lower(index), values.faceExplicit(index)];
  return side === 'owner'
    ? { diagonal: -lower, neighbour: upper, source: -explicit, details: seen }
    : { diagonal: -upper, neighbour: lower, source: explicit, details: seen };
}

function totalled(term: Omit<TermRow, keyof Row>): TermRow {
  const all = [term.own, ...term.faces];
  return {
    ...term,
    diagonal: sum(all.map(({ diagonal }) => diagonal)),
    neighbours: term.faces.map(({ neighbour }) => neighbour),
    source: sum(all.map(({ source }) => source)),
  };
}

function termRow(term: WatchedTerm, { cell, faces }: Stencil, level: number): TermRow {
  const { kind, name, scheme, values, details } = term;
  const scale = values.rowScale(cell);
  // The engine works about the field's level. Putting that back moves it into the source.
  const absolute = (share: Share): Share => {
    const moved = level * (share.diagonal + share.neighbour);
    const source = Math.abs(share.source + moved) < 1e-6 * Math.abs(moved) ? 0 : share.source + moved;
    return { ...share, diagonal: scale * share.diagonal, neighbour: scale * share.neighbour, source: scale * source };
  };
  const crossesFaces = kind === 'div' || kind === 'laplacian';
  const inCell = Object.entries(crossesFaces ? {} : details).map(([key, { inner }]) => [key, inner?.(cell)]);
  return totalled({
    ...{ kind, name, scheme },
    factor: scale * values.factor(cell),
    own: absolute({
      diagonal: values.diagonal(cell),
      neighbour: 0,
      source: -values.explicit(cell),
      details: Object.fromEntries(inCell),
    }),
    faces: faces.map((face) => (crossesFaces ? absolute(faceShare(term, face)) : NOTHING)),
  });
}

/** A wall function's cell keeps its value, so its row loses its neighbours, and their rows take it as a source. */
function heldTerm({ system, level }: WatchedEquation, { cell, faces }: Stencil, terms: readonly TermRow[]): TermRow[] {
  const isHeld = (other: number | undefined): boolean => other !== undefined && system.held(other) !== 0;
  if (!isHeld(cell) && !faces.some(({ neighbour }) => isHeld(neighbour))) return [];
  const cut = faces.map(({ neighbour }, k): Share => {
    if (neighbour === undefined || !(isHeld(cell) || isHeld(neighbour))) return NOTHING;
    const coefficient = sum(terms.map(({ neighbours }) => neighbours[k]));
    return {
      ...NOTHING,
      neighbour: -coefficient,
      source: isHeld(cell) ? 0 : -coefficient * (level + system.x(neighbour)),
    };
  });
  const source = sum(terms.map((term) => term.diagonal * (level + system.x(cell)) - term.source));
  return [
    totalled({
      kind: 'held',
      name: 'wall function',
      factor: 1,
      own: isHeld(cell) ? { ...NOTHING, source } : NOTHING,
      faces: cut,
    }),
  ];
}

export function cellRow(equation: WatchedEquation, stencil: Stencil): CellRow {
  const { symbol, unit, system, level } = equation;
  const { cell, faces } = stencil;
  const terms = equation.terms.map((term) => termRow(term, stencil, level));
  const neighbours = faces.map(({ side, index }) =>
    side === 'boundary' ? 0 : system[side === 'owner' ? 'upper' : 'lower'](index),
  );
  const beyond = faces.map(({ neighbour }) => (neighbour === undefined ? undefined : level + system.x(neighbour)));
  const [diagonal, value, residual] = [system.diagonal(cell), level + system.x(cell), system.residual(cell)];
  const source = sumOrZero(
    [residual, diagonal * value, ...neighbours.map((a, k) => a * (beyond[k] ?? 0))],
    equation.roundOff,
  );
  return {
    ...{ symbol, unit, value, beyond, residual },
    terms: [...terms, ...heldTerm(equation, stencil, terms)],
    row: { diagonal, neighbours, source },
    conditions: faces.map(({ patch }) => patch && equation.conditions[patch.index]),
    dominance: Math.abs(diagonal) / sum(neighbours.map(Math.abs)),
  };
}
