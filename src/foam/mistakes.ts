import { CaseError, type Source } from './problem';
import { after } from './syntax';

/** Fails with a mend that the page can apply in one click. */
export function failWithFix(message: string, source: Source, label: string, text: string, edited = source): never {
  const fix = { label, edits: [{ source: edited, text }] };
  throw new CaseError([{ severity: 'error', message, source, remedy: `${label}.`, fix }]);
}

/** `last` is the item that the semicolon should follow. */
export function failMissingSemicolon(keyword: string, last: Source): never {
  return failWithFix(
    `The entry '${keyword}' does not end with ';'.`,
    last,
    "Add ';' after its value",
    ';',
    after(last),
  );
}

/** Short enough to quote in a message. */
export const excerpt = (text: string): string => (text.length > 60 ? `${text.slice(0, 57)}...` : text);
