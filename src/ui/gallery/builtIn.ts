import type { CaseFiles } from '../../foam/caseFiles';
import { openCase } from '../state/caseStore';
import { notify } from '../state/toasts';

export interface BuiltIn {
  readonly id: string;
  readonly title: string;
  readonly group: string;
  readonly summary: string;
  readonly application: string;
}

async function fetchJson<T>(path: string): Promise<T> {
  const response = await fetch(`${import.meta.env.BASE_URL}cases/${path}.json`);
  if (!response.ok) throw new Error(`${response.status} for ${response.url}`);
  return response.json();
}

export function listBuiltIns(): Promise<BuiltIn[]> {
  return fetchJson('index');
}

export async function loadBuiltIn(id: string): Promise<CaseFiles> {
  return new Map(Object.entries(await fetchJson<Record<string, string>>(`${encodeURIComponent(id)}.case`)));
}

/** Returns false, having told the user, if there is no such case. */
export async function openBuiltIn(id: string): Promise<boolean> {
  const files = await loadBuiltIn(id).catch(() => undefined);
  if (files) openCase({ name: id, files, origin: { kind: 'builtIn', id } });
  else notify(`The built-in case '${id}' could not be loaded.`, { tone: 'error' });
  return files !== undefined;
}
