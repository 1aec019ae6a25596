import { Fragment, type ReactNode } from 'react';
import { caseOf } from '../../edit/entries';
import type { CaseFiles } from '../../foam/caseFiles';
import { ifReadable } from '../../foam/problem';
import { turbulenceModels } from '../../solvers/turbulence';
import { NumberField, Section, SelectField } from '../controls';
import { turbulenceOf } from '../settings/solverOf';
import { editCase } from '../state/caseStore';
import { type InletTurbulence, readInlets, type ScaleField, setInlet } from './inletTurbulence';
import { withTurbulence } from './models';

function Inlets({ files, scaleField }: { readonly files: CaseFiles; readonly scaleField: ScaleField }): ReactNode {
  const change = (inlet: InletTurbulence): boolean =>
    editCase('Inlet turbulence', (before) => setInlet(before, scaleField, inlet));
  return readInlets(files, scaleField).map((inlet) => (
    <Fragment key={inlet.patch}>
      <NumberField
        label={`Intensity at ${inlet.patch}`}
        keyword="intensity"
        help="The fluctuations as a share of the speed: 1 % in a wind tunnel, 5 % in a duct."
        unit="%"
        positive
        max={100}
        value={inlet.intensity && 100 * inlet.intensity}
        onCommit={(percent) => change({ ...inlet, intensity: Number((percent / 100).toPrecision(10)) })}
      />
      <NumberField
        label={`Length scale at ${inlet.patch}`}
        keyword="mixingLength"
        help="The size of the large eddies: about a tenth of the inlet’s width."
        unit="m"
        positive
        value={inlet.length}
        onCommit={(length) => change({ ...inlet, length })}
      />
    </Fragment>
  ));
}

export function Turbulence({ files }: { readonly files: CaseFiles }): ReactNode {
  const model = turbulenceOf(files);
  const scaleField = (['epsilon', 'omega'] as const).find((name) => model?.solves.includes(name));
  return (
    <Section title="Turbulence">
      <SelectField
        label="Turbulence model"
        keyword="RASModel"
        help={model?.help}
        value={ifReadable(() => caseOf(files).turbulence().model) ?? ''}
        options={turbulenceModels.all.map(({ keyword }) => keyword)}
        onChange={(name) => editCase('Turbulence model', (before) => withTurbulence(before, name))}
      />
      {scaleField && <Inlets files={files} scaleField={scaleField} />}
    </Section>
  );
}
