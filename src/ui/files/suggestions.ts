import type { CaseFiles } from '../../foam/caseFiles';
import { caseOf, ifReadable } from '../settings/entries';
import type { Cursor } from './cursor';

interface Suggestion {
  readonly keyword: string;
  readonly help?: string;
}

export function suggestionsAt(files: CaseFiles, file: string, { typed }: Cursor): readonly Suggestion[] {
  const entries = typed.startsWith('$') ? (ifReadable(() => caseOf(files).dictionary(file).entries) ?? []) : [];
  return entries.map(({ keyword, text }) => ({ keyword: `$${keyword}`, help: text }));
}
