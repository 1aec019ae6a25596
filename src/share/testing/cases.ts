import { join } from 'node:path';
import { listFolder } from '../../cli/input';
import { CASES_FOLDER } from '../../cli/installation';
import { CaseError } from '../../foam/problem';
import { importCase, type RawFile } from '../importCase';

export const builtIn = async (name: string) => (await importCase(listFolder(join(CASES_FOLDER, name)))).files;

export function rawFiles(files: Iterable<readonly [string, string | Uint8Array]>): RawFile[] {
  return [...files].map(([path, content]) => {
    const bytes = typeof content === 'string' ? new TextEncoder().encode(content) : content;
    return { path, size: bytes.length, read: () => bytes };
  });
}

/** The message with which `work` is expected to be refused. */
export async function refusal(work: () => unknown): Promise<string> {
  try {
    await work();
  } catch (error) {
    if (error instanceof CaseError) return error.message;
    throw error;
  }
  throw new Error('It was not refused.');
}
