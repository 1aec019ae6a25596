import { useCase } from '../state/caseStore';

const KEEP_URL_MS = 60_000;

/** A file name from the case's name and some more words. */
export const fileName = (...words: string[]): string =>
  [useCase.getState().name, ...words]
    .join('-')
    .replace(/[^\p{L}\p{N}.]+/gu, '-')
    .replace(/^[-.]+|-+$/g, '');

export function download(name: string, blob: Blob): void {
  const link = Object.assign(document.createElement('a'), { href: URL.createObjectURL(blob), download: name });
  link.click();
  setTimeout(() => URL.revokeObjectURL(link.href), KEEP_URL_MS);
}
