import type { ReactNode } from 'react';
import { findEntry } from '../../edit/entries';
import type { CaseFiles } from '../../foam/caseFiles';
import type { Parameter } from '../../foam/registry';
import type { Settings as Given, SolverDefinition } from '../../solvers/definition';
import { NU, scalarParameter } from '../../solvers/fields';
import { viscosityModels } from '../../solvers/viscosity';
import { SelectField } from '../controls';
import { IfReadable } from '../settings/IfReadable';
import { type Setting, Settings } from '../settings/SettingField';
import { pathIn } from '../settings/solverOf';
import { editCase } from '../state/caseStore';
import { viscosityOf, withViscosity } from './models';

/** What a gas has in place of the usual properties, under its other `thermoType`s. */
const OTHER_GAS_PROPERTIES = [
  scalarParameter('mixture/thermodynamics/Cv', 'J/(kg K)', '718', 'Specific heat at constant volume.'),
  scalarParameter('mixture/transport/As', 'Pa s/K^0.5', '1.458e-6', 'Sutherland’s coefficient.'),
  scalarParameter('mixture/transport/Ts', 'K', '110.4', 'Sutherland’s temperature.'),
];

const isViscosity = ({ unit }: Parameter): boolean => unit === NU.unit || unit === 'Pa s';
const inForm = (parameter: Parameter): Setting => (isViscosity(parameter) ? { ...parameter, min: 0 } : parameter);

function shownOf(files: CaseFiles, file: string, parameters: readonly Parameter[]): Setting[] {
  const isWritten = (keyword: string): boolean => findEntry(files, { file, path: keyword.split('/') }) !== undefined;
  return [...parameters, ...OTHER_GAS_PROPERTIES].flatMap((parameter) => {
    const { keyword, choices } = parameter;
    if (!keyword.includes('/')) return inForm(parameter);
    // Older cases give a property as a plain number, not as `{ type uniform; value ...; }`.
    const written = [keyword, keyword.replace(/\/value$/, '')].find(isWritten);
    return written && !choices ? inForm({ ...parameter, keyword: written }) : [];
  });
}

function Viscosity({ files }: { readonly files: CaseFiles }): ReactNode {
  const { file, key, name, model, under } = viscosityOf(files);
  return (
    <>
      <SelectField
        label="Viscosity model"
        keyword={key}
        help={model?.help}
        value={name}
        options={viscosityModels.all.map(({ keyword }) => keyword)}
        onChange={(chosen) => editCase('Viscosity model', (before) => withViscosity(before, chosen))}
      />
      <Settings file={file} under={under} settings={model?.parameters?.map(inForm) ?? []} />
    </>
  );
}

export function Properties({
  files,
  solver,
}: {
  readonly files: CaseFiles;
  readonly solver: SolverDefinition;
}): ReactNode {
  return solver.properties.map(({ file: usual, parameters }: Given) => {
    const file = pathIn(files, usual);
    const hasModel = solver.models?.includes('viscosity') && parameters.some(({ keyword }) => keyword === NU.keyword);
    const others = parameters.filter(({ keyword }) => !hasModel || keyword !== NU.keyword);
    return (
      <IfReadable key={usual} file={file}>
        {hasModel && <Viscosity files={files} />}
        <Settings file={file} settings={shownOf(files, file, others)} />
      </IfReadable>
    );
  });
}
