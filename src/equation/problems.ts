import type { Problem, Source } from '../foam/problem';
import type { Diagnostic, Span } from './syntax';

export function sourceOf(file: string, text: string, { start, end }: Span): Source {
  const before = text.slice(0, start);
  return { file, start, end, line: before.split('\n').length, column: start - before.lastIndexOf('\n') };
}

export const problemOf = ({ message, remedy }: Diagnostic, source?: Source): Problem => ({
  severity: 'error',
  message,
  remedy,
  source,
});
