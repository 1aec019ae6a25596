import type { ReactNode } from 'react';
import { applyEdits } from '../../foam/edit';
import { formatProblem, type Problem } from '../../foam/problem';
import { Callout } from '../controls';
import { editCase } from '../state/caseStore';
import { showBottom, showFile } from '../state/layout';

const MOST_SHOWN = 2;

/** The first problems of a panel's subject, each with its fix and a link to its text. */
export function ProblemCallouts({ problems }: { readonly problems: readonly Problem[] }): ReactNode {
  if (problems.length === 0) return null;
  return (
    <div className="section stack">
      {problems.slice(0, MOST_SHOWN).map((problem) => {
        const { severity, message, remedy, source, fix } = problem;
        return (
          <Callout key={formatProblem(problem)} tone={severity}>
            <p>
              {message} {remedy}
            </p>
            <div className="row">
              {fix && (
                <button
                  type="button"
                  className="link-button"
                  onClick={() => editCase(fix.label, (files) => applyEdits(files, fix.edits))}
                >
                  {fix.label}
                </button>
              )}
              {source && (
                <button type="button" className="link-button" onClick={() => showFile(source)}>
                  Show the text
                </button>
              )}
            </div>
          </Callout>
        );
      })}
      {problems.length > MOST_SHOWN && (
        <button type="button" className="link-button" onClick={() => showBottom('problems')}>
          {problems.length - MOST_SHOWN} more in Problems
        </button>
      )}
    </div>
  );
}
