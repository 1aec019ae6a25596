import './compare.css';
import { X } from 'lucide-react';
import { type ReactNode, useMemo, useState } from 'react';
import { useStore } from 'zustand';
import type { Variable } from '../../edit/variants';
import type { CaseFiles } from '../../foam/caseFiles';
import { ProblemList } from '../../foam/problem';
import { Callout, IconButton, Select } from '../controls';
import { useCase } from '../state/caseStore';
import { setComparing } from '../state/layout';
import { RunContext } from '../state/run';
import { useSteady } from '../viewport/useSteady';
import { Viewport } from '../viewport/Viewport';
import { CompareBar } from './CompareBar';
import { CompareResults } from './CompareResults';
import { allVariables, letterOf, minuendAmong, useCompare } from './compareStore';
import { useEnsemble } from './useEnsemble';
import { VariantTile } from './VariantTile';

const NONE: readonly never[] = [];
const DIFFERENCE_VIEW = {
  streamlines: false,
  arrows: false,
  tracers: false,
  contours: false,
  schlieren: false,
  bands: false,
  colourMap: 'blueRed',
} as const;

function Comparison({
  variables,
  variable,
}: {
  readonly variables: readonly Variable[];
  readonly variable: Variable;
}): ReactNode {
  const files = useCase((state) => state.files);
  const chosen = useCompare();
  const { suggestions } = variable;
  const values = useSteady(chosen.values ?? [suggestions[0], suggestions[1] ?? suggestions[0]]);
  const minuend = minuendAmong(values.length);
  const { cases, problem } = useMemo(() => {
    const problems = new ProblemList();
    const made = problems.attempt((): readonly CaseFiles[] => values.map((value) => variable.apply(files, value)));
    return { cases: made ?? NONE, problem: problems.all.at(0) };
  }, [files, variable, values]);
  const { ensemble, findings: latest } = useEnsemble(cases);
  const runs = useStore(ensemble.store, (state) => state.runs);
  const findings = latest?.runs === runs && runs.length === values.length ? latest : undefined;
  const [toolbar, setToolbar] = useState<HTMLElement | null>(null);

  return (
    <>
      <CompareBar {...{ variables, variable, values, minuend }} />
      <div ref={setToolbar} className="compare-tools" />
      {problem && <Callout tone="error">{`${problem.message} ${problem.remedy ?? ''}`}</Callout>}
      <div className="compare-tiles" data-count={values.length + (minuend ? 1 : 0)}>
        {values.map((_, k) => (
          <VariantTile
            key={letterOf(k)}
            index={k}
            run={runs[k]}
            toolbar={k === 0 ? toolbar : null}
            {...{ variable, values }}
          />
        ))}
        {minuend && (
          <section className="compare-tile" aria-label="Difference">
            <header>
              <Select
                aria-label="Difference between"
                value={String(minuend)}
                options={values.slice(1).map((_, k) => ({ value: String(k + 1), label: `${letterOf(k + 1)} − A` }))}
                onChange={(value) => useCompare.setState({ minuend: Number(value) })}
              />
              <IconButton
                icon={X}
                label="Hide the difference"
                onClick={() => useCompare.setState({ minuend: undefined })}
              />
            </header>
            <div className="compare-picture">
              {findings?.difference && (
                <RunContext value={runs[0]}>
                  <Viewport bare testId="difference" settings={DIFFERENCE_VIEW} cellValues={findings.difference} />
                </RunContext>
              )}
            </div>
          </section>
        )}
      </div>
      <CompareResults {...{ variable, values, findings }} />
    </>
  );
}

/** Two to four variants of the open case, side by side and at one simulated time. */
export function CompareView(): ReactNode {
  const files = useCase((state) => state.files);
  const { id, place } = useCompare();
  const variables = useMemo(() => allVariables(files, place), [files, place]);
  const variable = variables.findLast((candidate) => candidate.id === id) ?? variables.at(0);
  const close = (): void => setComparing(false);
  return (
    <div className="compare" data-testid="compare">
      <IconButton className="compare-close" icon={X} label="Close the comparison" onClick={close} />
      {variable ? (
        <Comparison {...{ variables, variable }} />
      ) : (
        <p className="empty-state">Open a case to compare variants of it.</p>
      )}
    </div>
  );
}
