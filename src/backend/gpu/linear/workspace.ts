// The arrays of the linear solvers. One solve runs at a time, so all share them, and each is reserved on first use.
import type { Connectivity } from '../connectivity';
import type { Memory } from '../memory';
import { faceTable, memberTable, perEntry } from '../table';
import { coarseMeshes } from './hierarchy';

/** The words of `Level` in solve.wgsl, in order. */
export const LEVEL_WORDS = [
  ...['count', 'rows', 'columns', 'coefficients', 'rowSum', 'inverseDiagonal', 'source', 'guess', 'result'],
  ...['parents', 'childRows', 'children', 'shrink'],
] as const;

export type Level = Partial<Record<(typeof LEVEL_WORDS)[number], number>> & { count: number; entries: number };

/** The cycle's fine level has the first vectors of the pool. */
export const CYCLE_VECTORS = 5;

export class Workspace {
  readonly memory: Memory;
  readonly connectivity: Connectivity;
  private readonly vectors: number[] = [];
  private readonly matrices: number[] = [];
  private hierarchy: Level[] | undefined;

  constructor(memory: Memory, connectivity: Connectivity) {
    this.memory = memory;
    this.connectivity = connectivity;
  }

  /** The offset of the pool's array `k` of a value for each cell. */
  vector(k: number): number {
    this.vectors[k] ??= this.memory.addWork(this.memory.topology.cellCount);
    return this.vectors[k];
  }

  /** The offset of the pool's array `k` of a value for each entry of the fine mesh. */
  matrix(k: number): number {
    this.matrices[k] ??= this.memory.addWork(this.connectivity.entries);
    return this.matrices[k];
  }

  fineLevel(): Level {
    const { rows, columns, entries } = this.connectivity;
    return { count: this.memory.topology.cellCount, entries, rows, columns, coefficients: this.matrix(0) };
  }

  levels(): readonly Level[] {
    this.hierarchy ??= this.buildLevels();
    return this.hierarchy;
  }

  private buildLevels(): Level[] {
    const { memory } = this;
    const vectorsFrom = (offsetOf: (k: number) => number): Partial<Level> => {
      const [rowSum, inverseDiagonal, source, guess, result] = Array.from({ length: CYCLE_VECTORS }, (_, k) =>
        offsetOf(k),
      );
      return { rowSum, inverseDiagonal, source, guess, result };
    };
    const levels: Level[] = [{ ...this.fineLevel(), ...vectorsFrom((k) => this.vector(k)) }];
    for (const { graph, parents, shrink } of coarseMeshes(memory.topology)) {
      const faces = faceTable(graph);
      const families = memberTable(graph.cellCount, parents);
      levels[levels.length - 1].parents = memory.addIndices(parents);
      levels.push({
        count: graph.cellCount,
        entries: faces.table.size,
        rows: memory.addIndices(faces.table.starts),
        columns: memory.addIndices(faces.columns),
        coefficients: memory.addWork(faces.table.size),
        childRows: memory.addIndices(families.table.starts),
        children: memory.addIndices(families.members),
        shrink: memory.addWork(perEntry(faces, shrink)),
        ...vectorsFrom(() => memory.addWork(graph.cellCount)),
      });
    }
    return levels;
  }
}
