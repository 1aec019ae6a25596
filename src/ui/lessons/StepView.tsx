import { Calculator, Columns2 } from 'lucide-react';
import { type ReactNode, useEffect, useRef } from 'react';
import type { Prediction, Step } from '../../lessons/lesson';
import { hasPredicted, isDone, type Progress, recordOf } from '../../lessons/progress';
import { CaseChoiceField, CaseSliderField } from '../case/CaseControls';
import { useNotes } from '../case/useNotes';
import { Button, Callout } from '../controls';
import { openDialog, setComparing, useLayout } from '../state/layout';
import { CheckForm } from './CheckForm';
import { LiveMeasures } from './LiveMeasures';
import { record } from './lessonStore';
import { Prose } from './Prose';

interface PredictionProps {
  readonly prediction: Prediction;
  readonly chosen: number | undefined;
  readonly isRevealed: boolean;
  readonly onChoose: (option: number) => void;
}

function PredictionView({ prediction: { options, right }, chosen, isRevealed, onChoose }: PredictionProps): ReactNode {
  return (
    <fieldset className="prediction" disabled={chosen !== undefined}>
      <legend>{chosen === undefined ? 'Predict' : 'Your prediction'}</legend>
      {options.map(({ text }, k) => (
        <button
          key={k}
          type="button"
          aria-pressed={k === chosen}
          data-right={isRevealed ? k === right : undefined}
          hidden={chosen !== undefined && k !== chosen && !(isRevealed && k === right)}
          onClick={() => onChoose(k)}
        >
          <Prose text={text} />
        </button>
      ))}
    </fieldset>
  );
}

function Controls({ step }: { readonly step: Step }): ReactNode {
  const notes = useNotes();
  const isUsed = ({ name }: { readonly name: string }): boolean => step.use.includes(name);
  const own = [...notes.sliders, ...notes.choices].map(({ name }) => name);
  const unknown = step.use.filter((name) => !own.includes(name));
  const comparing = useLayout((state) => state.centre === 'compare');
  return (
    <>
      {[...notes.choices.filter(isUsed), ...step.choices].map((choice) => (
        <CaseChoiceField key={choice.name} choice={choice} />
      ))}
      {[...notes.sliders.filter(isUsed), ...step.sliders].map((slider) => (
        <CaseSliderField key={slider.name} slider={slider} />
      ))}
      {unknown.length > 0 && (
        <Callout tone="warning">{`This case has no slider or choice named ${unknown.join(', ')}.`}</Callout>
      )}
      {step.panels.includes('calculator') && (
        <Button icon={Calculator} onClick={() => openDialog('calculator')}>
          Open the calculator
        </Button>
      )}
      {step.panels.includes('compare') && (
        <Button icon={Columns2} onClick={() => setComparing(!comparing)}>
          {comparing ? 'Back to one flow' : 'Compare variants'}
        </Button>
      )}
    </>
  );
}

/** What the step teaches, which is scrolled into view as it appears. */
function Closing({ step, chosen }: { readonly step: Step; readonly chosen: number | undefined }): ReactNode {
  const element = useRef<HTMLDivElement>(null);
  const isEarned = step.checks.length > 0;
  useEffect(() => void (isEarned && element.current?.scrollIntoView({ block: 'nearest' })), [isEarned]);
  const isWrong = step.prediction && chosen !== step.prediction.right;
  const verdict = step.prediction && (isWrong ? 'Your prediction was wrong.' : 'Your prediction was right.');
  return (
    <div ref={element} className="stack" role="status" data-testid="closing">
      {(isEarned || verdict) && (
        <Callout tone={isWrong ? 'notice' : 'success'}>
          {[isEarned && 'The check passed.', verdict].filter(Boolean).join(' ')}
        </Callout>
      )}
      <Prose text={step.closing} />
    </div>
  );
}

/** A step unfolds: first the prediction, then the task, and last the explanation. */
export function StepView({ step, progress }: { readonly step: Step; readonly progress: Progress }): ReactNode {
  const done = recordOf(progress, progress.step);
  return (
    <>
      <Prose text={step.opening} />
      {step.prediction && (
        <PredictionView
          prediction={step.prediction}
          chosen={done.prediction}
          isRevealed={isDone(step, done)}
          onChoose={(prediction) => record(progress.step, { prediction })}
        />
      )}
      {hasPredicted(step, done) && (
        <>
          <Prose text={step.task} />
          <Controls step={step} />
          <LiveMeasures measures={step.measures} />
          {step.checks.length > 0 && <CheckForm step={step} progress={progress} />}
        </>
      )}
      {isDone(step, done) && <Closing step={step} chosen={done.prediction} />}
    </>
  );
}
