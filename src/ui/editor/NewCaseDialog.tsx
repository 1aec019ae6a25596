import './editor.css';
import { type ReactNode, useMemo, useState } from 'react';
import {
  caseFromTemplate,
  defaultReynolds,
  defaultSpeed,
  type NewCase,
  takesReynolds,
} from '../../edit/new/fromTemplate';
import { TEMPLATES } from '../../edit/new/templates';
import type { CaseFiles } from '../../foam/caseFiles';
import { ProblemList } from '../../foam/problem';
import { totalCells } from '../../mesh/block/description';
import { solvers } from '../../solvers';
import { turbulenceModels } from '../../solvers/turbulence';
import { Button, Callout, NumberField, SelectField } from '../controls';
import { openCase } from '../state/caseStore';
import { closeDialog, showLeft } from '../state/layout';
import { blocksOf } from './model';
import { Sketch } from './Sketch';

export function NewCaseDialog(): ReactNode {
  const [choice, setChoice] = useState<NewCase>({ template: TEMPLATES[0].id });
  const samples = useMemo(() => TEMPLATES.map(({ id }) => caseFromTemplate({ template: id })), []);
  const { files, problems } = useMemo(() => {
    const list = new ProblemList();
    return { files: list.attempt(() => caseFromTemplate(choice)), problems: list.all };
  }, [choice]);
  const template = TEMPLATES.find(({ id }) => id === choice.template) ?? TEMPLATES[0];
  const { application = 'icoFoam', turbulence = 'laminar', values } = choice;
  const solver = solvers.get(application);
  const hasFlow = solver.fields.some(({ name }) => name === 'U');
  const change = (changes: Partial<NewCase>): void => setChoice((old) => ({ ...old, ...changes }));
  const create = (made: CaseFiles): void => {
    openCase({
      name: `My ${template.label.replace(/^[A-Z]/, (letter) => letter.toLowerCase())}`,
      files: made,
      origin: { kind: 'new' },
    });
    showLeft('geometry');
    closeDialog();
  };
  const layout = files && blocksOf(files).blocks?.layout;
  return (
    <div className="stack">
      <fieldset className="editor-templates" aria-label="Template">
        {TEMPLATES.map(({ id, label }, i) => (
          <button
            key={id}
            className="editor-template"
            type="button"
            aria-pressed={id === template.id}
            onClick={() => change({ template: id, values: {}, speed: undefined })}
          >
            <Sketch files={(id === template.id && files) || samples[i]} />
            {label}
          </button>
        ))}
      </fieldset>
      <p className="help">{template.help}</p>
      <div className="editor-columns">
        <div className="stack">
          {template.dimensions.map(({ key, label, value }) => (
            <NumberField
              key={`${template.id} ${key}`}
              label={label}
              value={values?.[key] ?? value}
              {...(key === 'cells' ? { integer: true, min: 2 } : { positive: true, unit: 'm' })}
              onCommit={(next) => change({ values: { ...values, [key]: next } })}
            />
          ))}
        </div>
        <div className="stack editor-solver">
          <SelectField
            label="Solver"
            help={solver.help}
            value={application}
            options={solvers.all.map(({ keyword }) => keyword)}
            onChange={(next) =>
              change({ application: next, speed: undefined, reynolds: undefined, turbulence: undefined })
            }
          />
          {solver.models?.includes('turbulence') && (
            <SelectField
              label="Turbulence"
              value={turbulence}
              options={turbulenceModels.all.map(({ keyword }) => keyword)}
              onChange={(next) => change({ turbulence: next, reynolds: undefined })}
            />
          )}
          {hasFlow && (
            <NumberField
              label="Speed"
              unit="m/s"
              positive
              value={choice.speed ?? defaultSpeed(template, application)}
              onCommit={(speed) => change({ speed })}
            />
          )}
          {hasFlow && takesReynolds(template, application) && (
            <NumberField
              label={application === 'scalarTransportFoam' ? 'Peclet number' : 'Reynolds number'}
              positive
              value={choice.reynolds ?? defaultReynolds(turbulence)}
              onCommit={(reynolds) => change({ reynolds })}
            />
          )}
        </div>
      </div>
      {problems.length > 0 && <Callout tone="error">{problems[0].message}</Callout>}
      <div className="row editor-apart">
        <span className="help numeric">
          {layout && `${totalCells(layout.blocks).toLocaleString('en')} cells. Everything can be changed later.`}
        </span>
        <Button variant="primary" disabled={!files} onClick={() => files && create(files)}>
          Create and run
        </Button>
      </div>
    </div>
  );
}
