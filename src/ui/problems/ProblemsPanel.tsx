import './problems.css';
import { Crosshair, Wrench } from 'lucide-react';
import { type ReactNode, useEffect } from 'react';
import { applyEdits } from '../../foam/edit';
import { formatProblem, type Problem, type Source } from '../../foam/problem';
import { Button } from '../controls/Button';
import { Callout } from '../controls/Callout';
import { editCase } from '../state/caseStore';
import { showFile, useLayout } from '../state/layout';
import { useProblems } from './useProblems';

const highlight = (subject: Problem['subject']): void => useLayout.setState({ highlight: subject });

function ProblemRow({ problem }: { readonly problem: Problem }): ReactNode {
  const { severity, message, remedy, source, related = [], subject, fix } = problem;
  const shown = useLayout((state) => subject !== undefined && state.highlight === subject);
  const visit = (place: Source): void => {
    showFile(place);
    highlight(subject);
  };
  return (
    <li className="problem">
      <Callout tone={severity}>
        <p>{message}</p>
        {remedy && <p className="muted">{remedy}</p>}
      </Callout>
      <div className="problem-actions">
        {[...(source ? [source] : []), ...related].map((place) => (
          <button
            key={`${place.file} ${place.start}`}
            type="button"
            className="link-button"
            onClick={() => visit(place)}
          >
            <code>
              {place.file}:{place.line}
            </code>
          </button>
        ))}
        {subject && (
          <Button icon={Crosshair} pressed={shown} onClick={() => highlight(shown ? undefined : subject)}>
            Show
          </Button>
        )}
        {fix && (
          <Button icon={Wrench} onClick={() => editCase(fix.label, (files) => applyEdits(files, fix.edits))}>
            {fix.label}
          </Button>
        )}
      </div>
    </li>
  );
}

export function ProblemsPanel(): ReactNode {
  const problems = useProblems();
  useEffect(() => {
    const { highlight: shown } = useLayout.getState();
    if (shown && !problems.some(({ subject }) => subject === shown)) highlight(undefined);
  }, [problems]);
  if (problems.length === 0) return <p className="empty-state">No problems. The case is as the solver needs it.</p>;
  const distinct = new Map(problems.map((problem) => [formatProblem(problem), problem]));
  return (
    <ul className="problems">
      {[...distinct].map(([text, problem]) => (
        <ProblemRow key={text} problem={problem} />
      ))}
    </ul>
  );
}
