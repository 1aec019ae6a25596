import { CaseError, type Problem } from '../problem';

export const filesOf = (files: Record<string, string>): Map<string, string> => new Map(Object.entries(files));

/** The problems that `work` is expected to throw. */
export function problemsFrom(work: () => unknown): readonly Problem[] {
  try {
    work();
  } catch (error) {
    if (error instanceof CaseError) return error.problems;
    throw error;
  }
  throw new Error('No problem was reported.');
}
