import { useEffect, useState } from 'react';
import { useShallow } from 'zustand/shallow';
import type { CaseFiles } from '../../foam/caseFiles';
import { useNotes } from '../case/useNotes';
import { mainRun, useDriven, useRun } from '../state/run';
import { useView } from '../viewport/viewStore';
import { minuendAmong, useCompare } from './compareStore';
import { Ensemble } from './ensemble';
import { type Findings, findingsOf } from './findings';

/** Edits such as those of a slider's drag start the runs again only once they stop. */
const SETTLE_MS = 250;
const REST_MS = { least: 150, most: 1000 };
/** Looking at the runs may take one part in this many of their time. */
const LOOK_COST_RATIO = 5;

/** Runs the cases together for as long as the caller is mounted, in place of the main run. */
export function useEnsemble(cases: readonly CaseFiles[]): { ensemble: Ensemble; findings?: Findings } {
  const { isFlatOut, minuend } = useCompare();
  const [findings, setFindings] = useState<Findings>();
  const [ensemble] = useState(
    () =>
      new Ensemble(async (runs) => {
        const began = performance.now();
        setFindings(await findingsOf(runs, minuendAmong(runs.length)));
        return Math.min(REST_MS.most, REST_MS.least + LOOK_COST_RATIO * (performance.now() - began));
      }),
  );

  useEffect(() => {
    useDriven.setState({ driven: ensemble });
    return () => {
      useDriven.setState({ driven: mainRun });
      ensemble.dispose();
    };
  }, [ensemble]);

  // An edit sets a main run that had ended going again.
  const isMainRunning = useRun(({ phase }) => phase === 'running' || phase === 'replaying');
  useEffect(() => void (isMainRunning && mainRun.pause()), [isMainRunning]);

  const { pace } = useNotes();
  useEffect(() => {
    ensemble.rate = isFlatOut ? Infinity : pace;
  }, [ensemble, isFlatOut, pace]);

  const backend = useRun((state) => state.backendChoice);
  useEffect(() => {
    const timer = setTimeout(() => void ensemble.open(cases, backend), SETTLE_MS);
    return () => clearTimeout(timer);
  }, [ensemble, cases, backend]);

  const watched = useView(
    useShallow(({ field, component, lines, probes }) => ({ field, component, lines, probes, minuend })),
  );
  useEffect(() => watched && ensemble.refresh(), [ensemble, watched]);
  return { ensemble, findings };
}
