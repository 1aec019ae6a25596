import { fail, type Source } from './problem';

const MB = 2 ** 20;

/** Bounds on what a case may ask of the reader, far above what real cases need. */
export const LIMITS = {
  fileBytes: 400 * MB,
  caseBytes: 1024 * MB,
  files: 20_000,
  /** Numbers in one list of a field or a mesh. */
  listNumbers: 100_000_000,
  /** Words, numbers and brackets of one dictionary, after `$name` and `#include` are expanded. */
  items: 1_000_000,
  nesting: 100,
  includeDepth: 20,
  includes: 1000,
  wordLength: 1024,
  /** Characters in the quoted keywords of one dictionary, with `{n}` repeats written out. */
  patternSize: 4000,
  interpreterSteps: 2_000_000,
} as const;

export function checkLimit(amount: number, limit: number, what: string, source?: Source): void {
  if (amount > limit) fail(`Too many ${what}: the limit is ${limit.toLocaleString('en')}.`, source);
}
