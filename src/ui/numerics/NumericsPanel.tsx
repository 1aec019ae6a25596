import type { ReactNode } from 'react';
import { caseOf, findEntry } from '../../edit/entries';
import type { CaseFiles } from '../../foam/caseFiles';
import { flagOf } from '../../foam/items';
import { Section } from '../controls';
import { FlowNumbers } from '../physics/FlowNumbers';
import { IfReadable } from '../settings/IfReadable';
import { type Setting, Settings } from '../settings/SettingField';
import { solverOf } from '../settings/solverOf';
import { useCase } from '../state/caseStore';
import { useRun } from '../state/run';
import { Schemes } from './Schemes';
import { Algorithm, FV_SOLUTION, LinearSolvers, Relaxation } from './Solution';
import { FV_SCHEMES } from './schemeSettings';
import {
  ADJUST,
  DELTA_T,
  END_TIME,
  ITERATIONS,
  MAX_COURANT,
  MAX_DELTA_T,
  START_FROM,
  WRITE_CONTROL,
  WRITE_INTERVAL,
} from './settings';

const CONTROL_DICT = 'system/controlDict';

const controlText = (files: CaseFiles, keyword: string): string =>
  findEntry(files, { file: CONTROL_DICT, path: [keyword] })?.text ?? '';

function timeSettings(files: CaseFiles, steady: boolean): Setting[] {
  const start = caseOf(files).times().length > 1 ? [START_FROM] : [];
  if (steady) return [...start, ITERATIONS];
  return [
    ...start,
    END_TIME,
    DELTA_T,
    ADJUST,
    ...(flagOf(controlText(files, 'adjustTimeStep')) ? [MAX_COURANT, MAX_DELTA_T] : []),
  ];
}

export function NumericsPanel(): ReactNode {
  const files = useCase((state) => state.files);
  const solver = solverOf(files);
  const steady = useRun((state) => state.steady) || solver?.timing === 'steady';
  const interval = {
    ...WRITE_INTERVAL,
    unit: steady || controlText(files, 'writeControl') === 'timeStep' ? 'steps' : 's',
  };
  const hasTime = solver?.timing !== 'once';
  return (
    <>
      {hasTime && (
        <Section title={steady ? 'Iterations' : 'Time'} fold="open">
          <IfReadable file={CONTROL_DICT}>
            <Settings file={CONTROL_DICT} settings={timeSettings(files, steady)} />
          </IfReadable>
        </Section>
      )}
      <FlowNumbers title="Resolution" only={['Courant', 'Cell Péclet']} />
      <Section title="Schemes" fold="open">
        <IfReadable file={FV_SCHEMES}>
          <Schemes />
        </IfReadable>
      </Section>
      <IfReadable file={FV_SOLUTION}>
        {solver && <Algorithm files={files} solver={solver} />}
        {solver && <Relaxation files={files} solver={solver} />}
        <LinearSolvers files={files} />
      </IfReadable>
      {hasTime && (
        <Section title="Writing" fold="closed">
          <Settings file={CONTROL_DICT} settings={[WRITE_CONTROL, interval]} />
        </Section>
      )}
    </>
  );
}
