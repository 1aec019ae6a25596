import './share.css';
import { Download } from 'lucide-react';
import { type ReactNode, useEffect, useState } from 'react';
import { formatProblem, type Problem } from '../../foam/problem';
import { safeName } from '../../share/caseFile';
import { MOST_RANKS } from '../../share/runScripts';
import { problemsOf } from '../../simulation/worker/protocol';
import { Button, Callout, CheckboxField, formatNumber, NumberField, SelectField } from '../controls';
import { useCase } from '../state/caseStore';
import { mainRun, useRun } from '../state/run';
import { download } from '../viewport/download';
import { downloadCase } from './download';
import type * as ExportTasks from './export.task';
import { currentCase } from './opening';
import { inScratchWorker } from './scratchWorker';

const REFINEMENTS = [1, 2, 3, 4, 6, 8, 16];

const running = mainRun.client.tasks<typeof ExportTasks>('export');

export function ExportDialog(): ReactNode {
  const { name, files } = useCase();
  const cellCount = useRun((state) => state.cellCount);
  const time = useRun((state) => state.time);
  const isInView = useRun((state) => state.files === files);
  const [problems, setProblems] = useState<readonly Problem[]>();
  const [failure, setFailure] = useState<readonly Problem[]>([]);
  const [directions, setDirections] = useState(0);
  const [refinement, setRefinement] = useState(1);
  const [ranks, setRanks] = useState(1);
  const [wantsResults, setWantsResults] = useState(false);
  const [isBusy, setBusy] = useState(false);
  useEffect(() => {
    running.problems(files).then(setProblems, (error) => setProblems(problemsOf(error)));
    if (isInView) running.refinedDirections().then(setDirections, () => setDirections(0));
  }, [files, isInView]);

  const canHoldResults = isInView && refinement === 1;
  const isRefused = problems?.some(({ severity }) => severity === 'error');
  const pack = async (): Promise<void> => {
    const results = wantsResults && canHoldResults ? await running.presentResults() : undefined;
    const options = { results, ranks, refinement };
    download(
      `${safeName(name)}.zip`,
      await inScratchWorker((client) => client.tasks<typeof ExportTasks>('export').pack(name, files, options)),
    );
  };
  const start = (): void => {
    setBusy(true);
    setFailure([]);
    (isRefused ? downloadCase(currentCase()) : pack())
      .catch((error) => setFailure(problemsOf(error)))
      .finally(() => setBusy(false));
  };
  const labelOf = (factor: number): string =>
    `${factor === 1 ? 'As it is' : `${factor} times finer`}: ${(cellCount * factor ** directions).toLocaleString('en')} cells`;

  return (
    <div className="stack">
      {!isRefused && (
        <>
          <p>
            A zip that OpenFOAM runs unchanged: unpack it, and run <code>sh Allrun</code>. Drop the folder on Froth
            afterwards to see its results.
          </p>
          <SelectField
            wide
            label="Mesh"
            help={
              directions > 0
                ? 'The time step follows, so that the Courant number stays as it is.'
                : 'Only a running case with a blockMeshDict can be refined.'
            }
            disabled={directions === 0}
            value={String(refinement)}
            options={REFINEMENTS.map((factor) => ({ value: String(factor), label: labelOf(factor) }))}
            onChange={(value) => setRefinement(Number(value))}
          />
          <NumberField
            label="MPI ranks"
            keyword="numberOfSubdomains"
            help="More than 1 adds decomposeParDict, a parallel Allrun and a Slurm script. About 50,000 cells for each rank is usual."
            integer
            min={1}
            max={MOST_RANKS}
            value={ranks}
            onCommit={setRanks}
          />
          <CheckboxField
            label="Include results"
            help={
              canHoldResults
                ? `The mesh, the fields at time ${formatNumber(time, 6)}, and any imported time folders.`
                : 'Results belong to the case and mesh that are in view.'
            }
            disabled={!canHoldResults}
            checked={wantsResults && canHoldResults}
            onChange={setWantsResults}
          />
        </>
      )}
      {[...failure, ...(problems ?? [])].map((problem) => (
        <Callout key={formatProblem(problem)} tone={problem.severity}>
          {formatProblem(problem)}
        </Callout>
      ))}
      <div className="row dialog-actions">
        {isBusy && <span className="spinner" />}
        <Button variant="primary" icon={Download} disabled={isBusy || !problems} onClick={start}>
          {isRefused ? 'Download the files as they are' : 'Download the zip'}
        </Button>
      </div>
    </div>
  );
}
