import type { Grading } from './description';

export const simpleGrading = (ratio: number): Grading => [{ length: 1, cells: 1, ratio }];

/** The same spacing, seen from the other end. */
export const reverseGrading = (grading: Grading): Grading =>
  grading.map((section) => ({ ...section, ratio: 1 / section.ratio })).reverse();

/** Whole numbers of cells for each section. The largest section takes up what rounding leaves. */
export function shareCells(grading: Grading, count: number): number[] {
  const total = grading.reduce((sum, { cells }) => sum + cells, 0);
  const shares = grading.map(({ cells }) => Math.floor((cells / total) * count + 0.5));
  const largest = grading.reduce((best, { cells }, i) => (cells > grading[best].cells ? i : best), 0);
  shares[largest] += count - shares.reduce((sum, share) => sum + share, 0);
  return shares;
}

/** Where the `count + 1` points of an edge lie, from 0 to 1. In each section the sizes form a geometric series. */
export function divide(grading: Grading, count: number): Float64Array {
  const shares = shareCells(grading, count);
  if (count < grading.length || shares.some((share) => share < 0)) return divide(simpleGrading(1), count);
  const total = grading.reduce((sum, { length }) => sum + length, 0);
  const divisions = new Float64Array(count + 1);
  let first = 0;
  grading.forEach(({ length, ratio }, section) => {
    const cells = shares[section];
    const growth = cells > 1 ? ratio ** (1 / (cells - 1)) : 1;
    for (let i = 1; i <= cells; i++) {
      const part = growth === 1 ? i / cells : (1 - growth ** i) / (1 - growth ** cells);
      divisions[first + i] = divisions[first] + (length / total) * part;
    }
    first += cells;
  });
  divisions[count] = 1;
  return divisions;
}

/** Twelve digits hide the round-off of an inverse or a sum. */
export const formatNumber = (value: number): string => String(Number(value.toPrecision(12)));

export function formatGrading(grading: Grading): string {
  if (grading.length === 1) return formatNumber(grading[0].ratio);
  const sections = grading.map(({ length, cells, ratio }) => `(${[length, cells, ratio].map(formatNumber).join(' ')})`);
  return `(${sections.join(' ')})`;
}

/** A block's twelve gradings as they are written, in the short form where that says it all. */
export function formatGradings(gradings: readonly Grading[]): string {
  const texts = gradings.map(formatGrading);
  const isSimple = texts.every((text, edge) => text === texts[edge - (edge % 4)]);
  return isSimple ? `simpleGrading (${texts[0]} ${texts[4]} ${texts[8]})` : `edgeGrading (${texts.join(' ')})`;
}
