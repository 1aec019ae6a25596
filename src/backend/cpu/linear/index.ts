// The CPU's linear solvers.
import type { Slot, Solve, Topology } from '../../../kernel/plan';
import type { SolveReport } from '../../backend';
import { type Coarsening, coarsenRepeatedly, type Graph } from '../../multigrid/coarsen';

interface Matrix {
  graph: Graph;
  diagonal: Float64Array;
  upper: Float64Array;
  lower: Float64Array;
}
type Apply = (r: Float64Array, z: Float64Array) => void;

function multiply(
  { graph: { owner, neighbour }, diagonal, upper, lower }: Matrix,
  x: Float64Array,
  y: Float64Array,
): void {
  for (let c = 0; c < diagonal.length; c++) y[c] = diagonal[c] * x[c];
  for (let f = 0; f < owner.length; f++) {
    y[owner[f]] += upper[f] * x[neighbour[f]];
    y[neighbour[f]] += lower[f] * x[owner[f]];
  }
}
function dot(a: Float64Array, b: Float64Array): number {
  let sum = 0;
  for (let c = 0; c < a.length; c++) sum += a[c] * b[c];
  return sum;
}
function sumAbs(a: Float64Array): number {
  let sum = 0;
  for (let c = 0; c < a.length; c++) sum += Math.abs(a[c]);
  return sum;
}
function addScaled(y: Float64Array, scale: number, x: Float64Array): void {
  for (let c = 0; c < y.length; c++) y[c] += scale * x[c];
}

function dilu({ graph: { owner, neighbour }, diagonal, upper, lower }: Matrix): Apply {
  const pivot = diagonal.slice();
  for (let f = 0; f < owner.length; f++) if (owner[f] === neighbour[f]) pivot[owner[f]] += upper[f] + lower[f];
  for (let f = 0; f < owner.length; f++)
    if (owner[f] !== neighbour[f]) pivot[neighbour[f]] -= (upper[f] * lower[f]) / pivot[owner[f]];
  for (let c = 0; c < pivot.length; c++)
    pivot[c] = 1 / (Math.abs(pivot[c]) > 1e-10 * Math.abs(diagonal[c]) ? pivot[c] : diagonal[c] || Infinity);
  return (r, z) => {
    for (let c = 0; c < pivot.length; c++) z[c] = pivot[c] * r[c];
    for (let f = 0; f < owner.length; f++)
      if (owner[f] !== neighbour[f]) z[neighbour[f]] -= pivot[neighbour[f]] * lower[f] * z[owner[f]];
    for (let f = owner.length - 1; f >= 0; f--)
      if (owner[f] !== neighbour[f]) z[owner[f]] -= pivot[owner[f]] * upper[f] * z[neighbour[f]];
  };
}

function multigrid(matrix: Matrix, [level, ...rest]: Coarsening[]): Apply {
  const smooth = dilu(matrix);
  if (!level) return smooth;
  const { graph, cellMap, faceMap } = level;
  const [diagonal, coarseR, coarseZ] = [0, 1, 2].map(() => new Float64Array(graph.cellCount));
  const upper = new Float64Array(graph.owner.length);
  for (let c = 0; c < cellMap.length; c++) diagonal[cellMap[c]] += matrix.diagonal[c];
  for (let f = 0; f < faceMap.length; f++)
    if (faceMap[f] < 0) diagonal[cellMap[matrix.graph.owner[f]]] += 2 * matrix.upper[f];
    else upper[faceMap[f]] += matrix.upper[f];
  const coarse = multigrid({ graph, diagonal, upper, lower: upper }, rest);
  const [t, u] = [0, 1].map(() => new Float64Array(cellMap.length));
  return (r, z) => {
    smooth(r, z);
    multiply(matrix, z, t);
    coarseR.fill(0);
    for (let c = 0; c < cellMap.length; c++) coarseR[cellMap[c]] += r[c] - t[c];
    coarse(coarseR, coarseZ);
    for (let c = 0; c < cellMap.length; c++) z[c] += 1.5 * coarseZ[cellMap[c]];
    multiply(matrix, z, t);
    for (let c = 0; c < cellMap.length; c++) t[c] = r[c] - t[c];
    smooth(t, u);
    addScaled(z, 1, u);
  };
}

export class LinearSolvers {
  private readonly topology: Topology;
  private readonly work: Float64Array[];
  private levels?: Coarsening[];

  constructor(topology: Topology) {
    this.topology = topology;
    this.work = Array.from({ length: 6 }, () => new Float64Array(topology.cellCount));
  }

  bind(solve: Solve, array: (slot: Slot) => Float64Array): () => SolveReport[] {
    const { field, controls } = solve;
    const symmetric = solve.upper.key === solve.lower.key;
    const [r, z, p, q, shadow, t] = this.work;
    return () =>
      solve.components.map((component): SolveReport => {
        const matrix = {
          graph: this.topology,
          diagonal: array(component.diagonal),
          upper: array(solve.upper),
          lower: array(solve.lower),
        };
        const x = array(component.correction).fill(0);
        const norm = array(component.norm)[0];
        r.set(array(component.residual));
        const initialResidual = sumAbs(r) / norm;
        const target = Math.max(controls.tolerance, controls.relTol * initialResidual);
        if (symmetric) this.levels ??= coarsenRepeatedly(this.topology, this.topology.coupling(), 2, 8);
        const precondition = symmetric ? multigrid(matrix, this.levels ?? []) : dilu(matrix);
        let [finalResidual, iterations, rho, alpha, omega] = [initialResidual, 0, 1, 1, 1];
        p.fill(0);
        q.fill(0);
        shadow.set(r);
        for (
          ;
          finalResidual > 1e-15 * initialResidual &&
          iterations < controls.maxIter &&
          (finalResidual >= target || iterations < controls.minIter);
          iterations++
        ) {
          const previous = rho;
          if (symmetric) {
            precondition(r, z);
            rho = dot(r, z);
            for (let c = 0; c < p.length; c++) p[c] = z[c] + (rho / previous) * p[c];
            multiply(matrix, p, q);
            alpha = rho / dot(p, q);
            if (!Number.isFinite(alpha)) break;
            addScaled(x, alpha, p);
            addScaled(r, -alpha, q);
          } else {
            rho = dot(shadow, r);
            const beta = (rho / previous) * (alpha / omega);
            for (let c = 0; c < p.length; c++) p[c] = r[c] + beta * (p[c] - omega * q[c]);
            precondition(p, z);
            multiply(matrix, z, q);
            alpha = rho / dot(shadow, q);
            if (!Number.isFinite(alpha)) break;
            addScaled(x, alpha, z);
            addScaled(r, -alpha, q);
            precondition(r, z);
            multiply(matrix, z, t);
            omega = dot(t, r) / dot(t, t) || 0;
            addScaled(x, omega, z);
            addScaled(r, -omega, t);
          }
          finalResidual = sumAbs(r) / norm;
        }
        const unfinished = iterations >= controls.maxIter ? 'maxIter' : 'stagnated';
        const finite = finalResidual <= target ? 'converged' : unfinished;
        const method = symmetric ? 'multigrid-CG' : 'DILU-BiCGStab';
        return {
          field,
          component: component.name,
          method,
          initialResidual,
          finalResidual,
          iterations,
          outcome: Number.isFinite(finalResidual) ? finite : 'diverged',
        };
      });
  }
}
