import type { CaseFiles } from '../foam/caseFiles';
import type { SharedCase } from './changes';

/** Carries the view in a case that is passed on as a zip. */
const VIEW_FILE = 'system/frothView.json';
const VERSION = 1;

/** A name that is safe for a file, a folder and a shell. */
export const safeName = (name: string): string =>
  name
    .replace(/[^\w.-]+/g, '_')
    .replace(/^[._-]+|_$/g, '')
    .slice(0, 60) || 'case';

export const withView = ({ files, view }: SharedCase): CaseFiles =>
  view === undefined ? files : new Map(files).set(VIEW_FILE, JSON.stringify({ version: VERSION, view }));

/** Undoes `withView`. A view that cannot be read is left out, since the case is whole without it. */
export function takeView(given: CaseFiles): Omit<SharedCase, 'name'> {
  const files = new Map(given);
  files.delete(VIEW_FILE);
  try {
    return { files, view: JSON.parse(given.get(VIEW_FILE) ?? '{}').view };
  } catch {
    return { files };
  }
}
