import type { ReactNode } from 'react';
import { findEntry, numbersOf } from '../../edit/entries';
import type { CaseFiles } from '../../foam/caseFiles';
import type { Entry } from '../../foam/dictionary';
import type { SolverDefinition } from '../../solvers/definition';
import { Section } from '../controls';
import { type Setting, SettingField, Settings } from '../settings/SettingField';
import { turbulenceOf } from '../settings/solverOf';
import { RELATIVE_TOLERANCE, TOLERANCE } from './settings';

export const FV_SOLUTION = 'system/fvSolution';

interface Props {
  readonly files: CaseFiles;
  readonly solver: SolverDefinition;
}

/** How a form words and limits the settings of the algorithms. */
const IN_FORMS: Record<string, Partial<Setting>> = {
  nCorrectors: { label: 'Correctors', min: 1 },
  nOuterCorrectors: { label: 'Outer passes', min: 1 },
  nNonOrthogonalCorrectors: { label: 'Non-orthogonal correctors', min: 0 },
  momentumPredictor: { label: 'Predictor' },
  consistent: { label: 'SIMPLEC' },
};

const entriesAt = (files: CaseFiles, ...path: string[]): Entry[] =>
  findEntry(files, { file: FV_SOLUTION, path })?.dictionary?.entries ?? [];

/** Generations differ in which of the three they name. */
function algorithmName({ files, solver: { algorithm } }: Props): string {
  const family = ['PISO', 'PIMPLE', 'SIMPLE'];
  const names = family.includes(algorithm.name) ? [algorithm.name, ...family] : [];
  return names.find((name) => findEntry(files, { file: FV_SOLUTION, path: [name] })) ?? algorithm.name;
}

export function Algorithm(props: Props): ReactNode {
  const { name, parameters } = props.solver.algorithm;
  const under = algorithmName(props);
  const targets = entriesAt(props.files, under, 'residualControl').filter((entry) => numbersOf(entry).length === 1);
  if (parameters.length === 0) return null;
  return (
    <Section title={name === 'potentialFlow' ? 'Potential flow' : name} fold="open">
      <Settings
        file={FV_SOLUTION}
        under={[under]}
        settings={parameters.map((parameter) => ({ ...parameter, ...IN_FORMS[parameter.keyword] }))}
      />
      {targets.map(({ keyword }) => (
        <SettingField
          key={keyword}
          place={{ file: FV_SOLUTION, path: [under, 'residualControl', keyword] }}
          setting={{
            keyword: 'residualControl',
            label: `Target for ${keyword}`,
            kind: 'scalar',
            min: 0,
            help: 'Converged when the first residual is below this.',
          }}
        />
      ))}
    </Section>
  );
}

export function Relaxation(props: Props): ReactNode {
  const { files, solver } = props;
  const written = entriesAt(files, 'relaxationFactors');
  const passes =
    numbersOf(findEntry(files, { file: FV_SOLUTION, path: [algorithmName(props), 'nOuterCorrectors'] }))[0]?.value ?? 1;
  if (solver.timing !== 'steady' && written.length === 0 && passes < 2) return null;
  const isFlat = written.length > 0 && written.every(({ dictionary }) => !dictionary);
  return (
    <Section title="Under-relaxation" fold="open">
      <p className="help">The share of each change that is kept. Less is steadier, and slower.</p>
      {[...solver.solves, ...(turbulenceOf(files)?.solves ?? [])].map((name) => {
        const kind = /^(p|rho)/.test(name) ? 'fields' : 'equations';
        const setting: Setting = {
          keyword: isFlat ? name : kind,
          label: `Factor for ${name}`,
          kind: 'scalar',
          help: '',
          example: '1',
          range: [0.05, 1],
          positive: true,
          max: 1,
        };
        return (
          <SettingField
            key={name}
            place={{ file: FV_SOLUTION, path: ['relaxationFactors', ...(isFlat ? [] : [kind]), name] }}
            setting={setting}
          />
        );
      })}
    </Section>
  );
}

export function LinearSolvers({ files }: Pick<Props, 'files'>): ReactNode {
  const solved = entriesAt(files, 'solvers').filter(({ dictionary }) => dictionary);
  if (solved.length === 0) return null;
  return (
    <Section title="Linear solvers" fold="closed">
      <p className="help">The case says when to stop. Froth chooses the method, and the log names it.</p>
      {solved.map(({ keyword }, index) => (
        <Settings
          key={keyword}
          file={FV_SOLUTION}
          under={['solvers', keyword]}
          settings={[TOLERANCE, RELATIVE_TOLERANCE].map((setting) => ({
            ...setting,
            label: `${setting.label} for ${keyword}`,
            help: index === 0 ? setting.help : '',
          }))}
        />
      ))}
    </Section>
  );
}
