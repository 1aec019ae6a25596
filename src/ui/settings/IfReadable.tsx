import type { ReactNode } from 'react';
import { caseOf } from '../../edit/entries';
import { ProblemList } from '../../foam/problem';
import { Callout } from '../controls';
import { useCase } from '../state/caseStore';
import { showFile } from '../state/layout';

/** Shows a form, or else the mistake in its file that keeps it from being read. */
export function IfReadable({ file, children }: { readonly file: string; readonly children: ReactNode }): ReactNode {
  const files = useCase((state) => state.files);
  const problems = new ProblemList();
  if (files.has(file)) problems.attempt(() => caseOf(files).dictionary(file));
  const [problem] = problems.all;
  if (!problem) return children;
  return (
    <Callout tone="error">
      {problem.message}{' '}
      <button type="button" className="link-button" onClick={() => showFile(problem.source ?? file)}>
        Open {file}
      </button>
    </Callout>
  );
}
