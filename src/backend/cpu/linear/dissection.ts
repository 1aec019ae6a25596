// Plans a sparse LU factorisation: an order of elimination that fills in little, and where the fill falls.
import type { Graph } from '../../multigrid/coarsen';

/** The neighbours of cell `c` are `cells[start[c] .. start[c + 1]]`. */
interface Adjacency {
  readonly start: Int32Array;
  readonly cells: Int32Array;
}

/** The entries of L, stored by column. Rows and columns are numbered in the order of elimination. */
export interface Pattern {
  /** The cell that is eliminated at each turn. */
  readonly order: Int32Array;
  readonly columnStart: Int32Array;
  readonly rowOf: Int32Array;
  /** The same entries by row, from left to right: their columns, and where they are stored. */
  readonly rowStart: Int32Array;
  readonly columnOf: Int32Array;
  readonly entryOf: Int32Array;
  /** Each face's entry, doubled, plus one where its owner is eliminated after its neighbour. */
  readonly faceEntry: Int32Array;
}

function runningTotal(counts: Int32Array): Int32Array {
  const start = new Int32Array(counts.length + 1);
  for (let k = 0; k < counts.length; k++) start[k + 1] = start[k] + counts[k];
  return start;
}

function adjacency({ cellCount, owner, neighbour }: Graph): Adjacency {
  const degree = new Int32Array(cellCount);
  for (let f = 0; f < owner.length; f++) {
    degree[owner[f]]++;
    degree[neighbour[f]]++;
  }
  const start = runningTotal(degree);
  const cells = new Int32Array(2 * owner.length);
  for (let f = 0; f < owner.length; f++) {
    cells[start[owner[f]] + --degree[owner[f]]] = neighbour[f];
    cells[start[neighbour[f]] + --degree[neighbour[f]]] = owner[f];
  }
  return { start, cells };
}

/** George's nested dissection: the middle front of a breadth-first search splits each part, and is eliminated last. */
function dissect({ start, cells }: Adjacency): Int32Array {
  const count = start.length - 1;
  const order = new Int32Array(count);
  const queue = new Int32Array(count);
  const depth = new Int32Array(count);
  /** The last search that reached each cell, or Infinity once it has its turn. */
  const seen = new Float64Array(count);
  let searches = 0;
  const search = (root: number): number => {
    let size = 1;
    queue[0] = root;
    depth[root] = 0;
    seen[root] = ++searches;
    for (let head = 0; head < size; head++) {
      const c = queue[head];
      for (let k = start[c]; k < start[c + 1]; k++) {
        const n = cells[k];
        if (seen[n] >= searches) continue;
        seen[n] = searches;
        depth[n] = depth[c] + 1;
        queue[size++] = n;
      }
    }
    return size;
  };
  let turn = count;
  for (let root = 0; root < count; root++)
    while (seen[root] !== Infinity) {
      const size = search(queue[search(root) - 1]);
      const middle = depth[queue[size >> 1]];
      const isLast = middle === depth[queue[size - 1]];
      for (let head = 0; head < size; head++) {
        const c = queue[head];
        if (depth[c] !== (isLast ? Math.max(middle - 1, 0) : middle)) continue;
        let separates = size === 1;
        for (let k = start[c]; k < start[c + 1]; k++)
          separates ||= seen[cells[k]] === searches && depth[cells[k]] > depth[c];
        if (!separates) continue;
        order[--turn] = c;
        seen[c] = Infinity;
      }
    }
  return order;
}

/** Calls `visit` for each entry of L, row by row, until it returns false. A row is a subtree of the elimination tree. */
function eachEntry(
  { start, cells }: Adjacency,
  order: Int32Array,
  turnOf: Int32Array,
  visit: (row: number, column: number) => boolean,
): void {
  const parent = new Int32Array(order.length).fill(-1);
  const lastRow = new Int32Array(order.length).fill(-1);
  for (let row = 0; row < order.length; row++)
    for (let k = start[order[row]]; k < start[order[row] + 1]; k++)
      for (let column = turnOf[cells[k]]; column < row && lastRow[column] !== row; column = parent[column]) {
        if (parent[column] < 0) parent[column] = row;
        lastRow[column] = row;
        if (!visit(row, column)) return;
      }
}

/** Gives nothing if L would have more than `limit` entries. */
export function planElimination(graph: Graph, limit: number): Pattern | undefined {
  const { cellCount, owner, neighbour } = graph;
  const links = adjacency(graph);
  const order = dissect(links);
  const turnOf = new Int32Array(cellCount);
  for (let turn = 0; turn < cellCount; turn++) turnOf[order[turn]] = turn;

  const [inRow, inColumn] = [new Int32Array(cellCount), new Int32Array(cellCount)];
  let entries = 0;
  eachEntry(links, order, turnOf, (row, column) => {
    inRow[row]++;
    inColumn[column]++;
    return ++entries <= limit;
  });
  if (entries > limit) return undefined;

  const [rowStart, columnStart] = [runningTotal(inRow), runningTotal(inColumn)];
  const [rowOf, columnOf, entryOf] = [0, 1, 2].map(() => new Int32Array(entries));
  eachEntry(links, order, turnOf, (row, column) => {
    rowOf[columnStart[column + 1] - inColumn[column]--] = row;
    return true;
  });
  for (let column = 0; column < cellCount; column++)
    for (let entry = columnStart[column]; entry < columnStart[column + 1]; entry++) {
      const at = rowStart[rowOf[entry] + 1] - inRow[rowOf[entry]]--;
      columnOf[at] = column;
      entryOf[at] = entry;
    }
  const faceEntry = owner.map((cell, f) => {
    const [a, b] = [turnOf[cell], turnOf[neighbour[f]]];
    return 2 * rowOf.indexOf(Math.max(a, b), columnStart[Math.min(a, b)]) + (a > b ? 1 : 0);
  });
  return { order, columnStart, rowOf, rowStart, columnOf, entryOf, faceEntry };
}
