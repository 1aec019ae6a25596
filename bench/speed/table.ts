export function printRow(...cells: (string | number)[]): void {
  console.log(`| ${cells.map((cell) => cell.toLocaleString('en')).join(' | ')} |`);
}

export function printHead(...titles: string[]): void {
  printRow(...titles);
  printRow(...titles.map((_, k) => (k === 0 ? '---' : '---:')));
}

/** Measures `runs` times, one after another, and returns the result whose `key` is the median. */
export async function median<T>(runs: number, measure: () => Promise<T>, key: (result: T) => number): Promise<T> {
  const results: T[] = [];
  while (results.length < runs) results.push(await measure());
  return results.sort((a, b) => key(a) - key(b))[runs >> 1];
}
