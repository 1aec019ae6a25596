import type { Dictionary } from '../foam/dictionary';
import { fail } from '../foam/problem';
import { nearest } from '../foam/registry';

/** A misspelt keyword would otherwise leave a check silently undone. */
export function refuseOthers(body: Dictionary, keywords: readonly string[]): void {
  const other = body.entries.find(({ keyword }) => !keywords.includes(keyword));
  if (!other) return;
  const guess = nearest(other.keyword, keywords);
  const remedy = guess ? `Did you mean '${guess}'?` : `Use one of: ${keywords.join(', ')}.`;
  fail(`A lesson has no '${other.keyword}' here.`, other.source, remedy);
}
