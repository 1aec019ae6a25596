import { Check } from 'lucide-react';
import { type ReactNode, type SyntheticEvent, useEffect, useRef, useState } from 'react';
import type { Failure } from '../../lessons/checks';
import type { Step } from '../../lessons/lesson';
import { type Progress, recordOf } from '../../lessons/progress';
import { Button, Callout, Field, formatUnit } from '../controls';
import { checkStep } from './checking';

const LONGEST_ANSWER = 300;

/** A step's questions, and the button that checks them and the run. */
export function CheckForm({ step, progress }: { readonly step: Step; readonly progress: Progress }): ReactNode {
  const { passed, answers: given } = recordOf(progress, progress.step);
  const [answers, setAnswers] = useState(given);
  const [failures, setFailures] = useState<readonly Failure[]>([]);
  const [isBusy, setBusy] = useState(false);
  const form = useRef<HTMLFormElement>(null);
  useEffect(() => void (failures.length > 0 && form.current?.scrollIntoView({ block: 'nearest' })), [failures]);

  const submit = async (event: SyntheticEvent): Promise<void> => {
    event.preventDefault();
    setFailures([]);
    setBusy(true);
    setFailures(await checkStep(step, progress, answers));
    setBusy(false);
  };
  const questions = step.checks.filter((check) => check.kind === 'question');
  const general = failures.filter((failure) => !questions.some(({ name }) => name === failure.name));
  return (
    <form ref={form} className="stack" onSubmit={submit}>
      {questions.map(({ name, label }) => {
        const message = failures.find((failure) => failure.name === name)?.message;
        return (
          <Field key={name} label={formatUnit(label)} wide={step.given !== ''} error={message && formatUnit(message)}>
            {(control) => (
              <input
                {...control}
                className="input"
                autoComplete="off"
                spellCheck={false}
                maxLength={LONGEST_ANSWER}
                readOnly={passed !== undefined}
                value={answers[name] ?? ''}
                onChange={(event) => setAnswers({ ...answers, [name]: event.target.value })}
              />
            )}
          </Field>
        );
      })}
      {general.map(({ name, message }) => (
        <Callout key={name} tone="error">
          {message}
        </Callout>
      ))}
      {!passed && (
        <Button type="submit" variant="primary" icon={Check} disabled={isBusy}>
          {isBusy ? (step.run === 'again' ? 'Finishing the run…' : 'Checking…') : 'Check'}
        </Button>
      )}
    </form>
  );
}
