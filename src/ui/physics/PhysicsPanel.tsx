import type { ReactNode } from 'react';
import { caseOf, findEntry } from '../../edit/entries';
import type { CaseFiles } from '../../foam/caseFiles';
import { ifReadable } from '../../foam/problem';
import { applications } from '../../simulation/applications';
import { sourceTypes } from '../../solvers/sources';
import { Section, SelectField } from '../controls';
import { type Setting, SettingField, Settings } from '../settings/SettingField';
import { solverOf } from '../settings/solverOf';
import { editCase, useCase } from '../state/caseStore';
import { FlowNumbers } from './FlowNumbers';
import { canStartFromPotentialFlow, INITIALISE, withSolver } from './models';
import { Properties } from './Properties';
import { Turbulence } from './Turbulence';

const START: Setting = {
  keyword: 'initialise',
  label: 'First velocity',
  kind: 'word',
  choices: ['none', 'potentialFlow'],
  example: 'none',
  help: 'potentialFlow runs potentialFoam first, so that the flow starts out conserving mass.',
};

function Sources({ files }: { readonly files: CaseFiles }): ReactNode {
  const file = caseOf(files).pathOf('fvOptions');
  if (!file) return null;
  return ifReadable(() => caseOf(files).dictionary(file).keys)?.map((name) => {
    const source = sourceTypes.find(findEntry(files, { file, path: [name, 'type'] })?.text ?? '');
    const nested = [name, `${source?.keyword}Coeffs`];
    return (
      source && (
        <Section key={name} title={`Source: ${name}`}>
          <p className="help">{source.help}</p>
          <Settings
            file={file}
            under={findEntry(files, { file, path: nested }) ? nested : [name]}
            settings={source.parameters ?? []}
          />
        </Section>
      )
    );
  });
}

export function PhysicsPanel(): ReactNode {
  const files = useCase((state) => state.files);
  const solver = solverOf(files);
  return (
    <>
      <Section title="Equations">
        <SelectField
          wide
          label="Solver"
          keyword="application"
          help={solver?.help ?? 'Choose one, and the case gets the fields and settings that it needs.'}
          value={solver?.keyword ?? ifReadable(() => caseOf(files).application().name) ?? ''}
          options={applications.all.map(({ keyword }) => keyword)}
          onChange={(name) => editCase('Solver', (before) => withSolver(before, name))}
        />
        {canStartFromPotentialFlow(solver) && <SettingField place={INITIALISE} setting={START} />}
      </Section>
      {solver && solver.properties.length > 0 && (
        <Section title="Material">
          <Properties files={files} solver={solver} />
        </Section>
      )}
      {solver?.models?.includes('turbulence') && <Turbulence files={files} />}
      {solver?.models?.includes('fvOptions') && <Sources files={files} />}
      <FlowNumbers title="Flow" only={['Reynolds', 'Mach', 'Cell Péclet']} />
    </>
  );
}
