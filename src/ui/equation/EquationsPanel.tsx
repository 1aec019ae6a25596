import { Calculator, Plus, Trash2 } from 'lucide-react';
import { type ReactNode, useMemo } from 'react';
import { caseOf } from '../../edit/entries';
import { defaultFieldText, EQUATIONS_FILE, TYPED_APPLICATION } from '../../equation/caseProgram';
import { FIELD_CLASSES, type FieldDeclaration } from '../../equation/program';
import { describeType } from '../../equation/terms';
import { statementsTex } from '../../equation/tex';
import { foamHeader } from '../../foam/header';
import { Button, Callout, formatUnit, IconButton, Section } from '../controls';
import { setFileText, useDraft } from '../files/useDraft';
import { openBuiltIn } from '../gallery/builtIn';
import { editCase, useCase } from '../state/caseStore';
import { openDialog, showLeft } from '../state/layout';
import { useRun } from '../state/run';
import { CodeEditor } from './CodeEditor';
import { Formula } from './Formula';
import { equationLanguage } from './language';
import { Mistakes } from './Mistakes';
import { starterEquations } from './starter';
import { useChecker } from './useChecker';

const EXAMPLES = { diffusionCrankNicolson: 'Diffusion', wave: 'Wave', poisson: 'Poisson', grayScott: 'Gray-Scott' };

function Invitation(): ReactNode {
  const fields = useRun((state) => state.fields);
  const steady = useRun((state) => state.steady);
  return (
    <>
      <Section title="Your own equations">
        <p className="muted">
          Type equations in OpenFOAM's notation. They run after each step of this case's solver, and can use its fields.
        </p>
        <div className="row">
          <Button
            variant="primary"
            icon={Plus}
            onClick={() => setFileText(EQUATIONS_FILE, starterEquations(fields, steady))}
          >
            Add equations to this case
          </Button>
        </div>
      </Section>
      <Section title="Cases that are typed throughout">
        <div className="row">
          {Object.entries(EXAMPLES).map(([id, title]) => (
            <Button key={id} onClick={() => openBuiltIn(id)}>
              {title}
            </Button>
          ))}
        </div>
      </Section>
    </>
  );
}

/** Gives the field a file, if it has none, for its conditions to be kept in. */
function editConditions(field: FieldDeclaration): void {
  const name = field.name.text;
  const [className] = [...FIELD_CLASSES].find(([, { type }]) => type === field.type) ?? [''];
  const text = `${foamHeader(className, name)}\n${defaultFieldText(field)}\n`;
  editCase(`Add 0/${name}`, (files) => (caseOf(files).fieldPath(name) ? files : new Map(files).set(`0/${name}`, text)));
  showLeft('boundaries');
}

function removeEquations(): void {
  editCase('Remove the equations', (files) => new Map([...files].filter(([path]) => path !== EQUATIONS_FILE)));
}

function Equations({ saved }: { readonly saved: string }): ReactNode {
  const check = useChecker();
  const { text, type, commit } = useDraft(EQUATIONS_FILE, (draft) => check(draft).diagnostics.length === 0);
  const language = useMemo(() => equationLanguage('program', check), [check]);
  const { diagnostics, statements, terms, fields } = check(text);
  const isAlone = useRun((state) => state.application === TYPED_APPLICATION);
  const rejection = useRun((state) => state.rejection);
  const actions = (
    <div className="row">
      <IconButton icon={Calculator} label="Tensor calculator" onClick={() => openDialog('calculator')} />
      {!isAlone && <IconButton icon={Trash2} label="Remove the equations" onClick={removeEquations} />}
    </div>
  );
  return (
    <>
      <Section title="Equations" actions={actions}>
        <CodeEditor label="Equations" value={text} onChange={type} onBlur={commit} extensions={language} />
        <Mistakes text={text} diagnostics={diagnostics} />
        {diagnostics.length === 0 && text === saved && rejection.length > 0 && (
          <Callout tone="error">
            {rejection[0].message} {rejection[0].remedy}
          </Callout>
        )}
        <p className="help">They run as you type. Ctrl+Space lists names. Point at a term for its units.</p>
      </Section>
      <Section title="In each step">
        {/* biome-ignore lint/a11y/noNoninteractiveTabindex: it scrolls, so the keyboard must reach it */}
        <ol className="typeset" aria-label="Typeset equations" tabIndex={0}>
          {statementsTex(statements, terms).map(({ start, tex }) => (
            <li key={start}>
              <Formula tex={tex} />
            </li>
          ))}
        </ol>
        <p className="help">Underlined terms are implicit: they go into the matrix.</p>
      </Section>
      <Section title="Fields" fold="open">
        {fields.map((field) => (
          <div key={field.name.text} className="row equation-field">
            <span>
              <code>{field.name.text}</code> <span className="muted">{formatUnit(describeType(field))}</span>
            </span>
            {field.location === 'cell' && (
              <Button aria-label={`Boundary conditions of ${field.name.text}`} onClick={() => editConditions(field)}>
                Boundary conditions
              </Button>
            )}
          </div>
        ))}
      </Section>
    </>
  );
}

export function EquationsPanel(): ReactNode {
  const saved = useCase((state) => state.files.get(EQUATIONS_FILE));
  return saved === undefined ? <Invitation /> : <Equations saved={saved} />;
}
