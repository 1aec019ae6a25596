// Loops over the rows of a matrix. Long stretches of a block's rows are alike, and those need no look-ups at all.
import type { Graph } from '../../multigrid/coarsen';
import type { Ints } from '../wasm/arrays';
import { hold, loop, when } from '../wasm/statements';
import type { Int } from '../wasm/values';

const SHORTEST_RUN = 4;

/**
 * Cuts the cells into stretches that are irregular and regular by turns, and returns where each begins, then the end.
 * In a regular one, each cell owns `width` faces: one to the next cell, and the others to cells at fixed distances.
 */
export function findRuns({ cellCount, ownerStart, neighbour }: Graph, width: number): Int32Array {
  const starts = [0];
  for (let first = 0, c = 0; first < cellCount; first = c = Math.max(c, first + 1)) {
    const pattern = ownerStart[first];
    for (; c < cellCount && ownerStart[c + 1] - ownerStart[c] === width && neighbour[ownerStart[c]] === c + 1; c++) {
      let k = 1;
      while (k < width && neighbour[ownerStart[c] + k] - c === neighbour[pattern + k] - first) k++;
      if (k < width) break;
    }
    if (c - first >= SHORTEST_RUN) starts.push(first, c);
  }
  starts.push(cellCount);
  return Int32Array.from(starts);
}

/** A grid, as a kernel sees it. */
export interface Rows {
  readonly runCount: Int;
  readonly runs: Ints;
  readonly ownerStart: Ints;
  readonly neighbour: Ints;
  readonly width: number;
}

/**
 * The work for cell `c`. `link` is its face to cell `c + 1`, where the row is regular. `others` visits the rest of the
 * faces that it owns, with the neighbour across each.
 */
type Work = (c: Int, others: (visit: (face: Int, neighbour: Int) => void) => void, link?: Int) => void;

/** Upwards if `step` is 1, and downwards if it is -1. */
export function eachRow({ runCount, runs, ownerStart, neighbour, width }: Rows, step: 1 | -1, work: Work): void {
  const through = (from: Int, to: Int, body: (i: Int) => void): void =>
    step > 0 ? loop(from, to, body) : loop(to.sub(1), from.sub(1), body, -1);
  through(runCount.mul(0), runCount, (run) => {
    const [first, end] = [hold(runs.at(run)), hold(runs.at(run.add(1)))];
    const regular = (): void => {
      const start = hold(ownerStart.at(first));
      const distances = Array.from({ length: width - 1 }, (_, k) => hold(neighbour.at(start.add(k + 1)).sub(first)));
      const origin = hold(start.sub(first.mul(width)));
      through(first, end, (c) => {
        const link = origin.add(c.mul(width));
        work(
          c,
          (visit) => {
            for (const [k, distance] of distances.entries()) visit(link.add(k + 1), c.add(distance));
          },
          link,
        );
      });
    };
    const irregular = (): void =>
      through(first, end, (c) =>
        work(c, (visit) =>
          loop(ownerStart.at(c), ownerStart.at(c.add(1)), (face) => visit(face, hold(neighbour.at(face)))),
        ),
      );
    when(run.and(1), regular, irregular);
  });
}
