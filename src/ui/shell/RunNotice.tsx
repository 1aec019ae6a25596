import type { ReactNode } from 'react';
import type { CaseFiles } from '../../foam/caseFiles';
import { Button } from '../controls/Button';
import { Callout } from '../controls/Callout';
import { editCase } from '../state/caseStore';
import { showBottom } from '../state/layout';
import { mainRun, useRun } from '../state/run';

const showProblems = (): void => showBottom('problems');

function Rejection({ lastGood, message }: { readonly lastGood?: CaseFiles; readonly message: string }): ReactNode {
  return (
    <div className="notice-card" data-testid="rejection">
      <Callout tone={lastGood ? 'warning' : 'error'}>
        <strong>{lastGood ? 'Showing the last case that worked. ' : 'This case cannot run yet. '}</strong>
        {message}
      </Callout>
      <Button onClick={showProblems}>Details</Button>
      {lastGood && <Button onClick={() => editCase('Go back to the last good case', () => lastGood)}>Go back</Button>}
    </div>
  );
}

/** Says why the view is not simply the case, running: it is being set up, was refused, or has stopped. */
export function RunNotice(): ReactNode {
  const stage = useRun((state) => state.stage);
  const files = useRun((state) => state.files);
  const rejection = useRun((state) => state.rejection.find(({ severity }) => severity === 'error'));
  const failure = useRun((state) => state.failure[0]);
  if (stage) {
    return (
      <div className="notice-card notice-progress">
        <span className="spinner" />
        {stage}…
        <Button variant="quiet" onClick={() => mainRun.cancel()}>
          Cancel
        </Button>
      </div>
    );
  }
  if (rejection) return <Rejection lastGood={files} message={rejection.message} />;
  if (!failure) return null;
  return (
    <div className="notice-card" data-testid="failure">
      <Callout tone="error">
        <strong>{failure.message}</strong> {failure.remedy}
      </Callout>
      <Button onClick={showProblems}>Details</Button>
    </div>
  );
}
