import { ArrowLeft, ArrowRight, Download, Ellipsis, List, PenLine, Presentation, RotateCcw } from 'lucide-react';
import { type ReactNode, useEffect, useRef } from 'react';
import { COURSE } from '../../lessons/course';
import type { Lesson } from '../../lessons/lesson';
import { isDone, type Progress, recordOf, stepsDone } from '../../lessons/progress';
import { Button, Callout, IconButton, Menu } from '../controls';
import { reportError } from '../share/opening';
import { setPresenter, useLayout } from '../state/layout';
import { downloadAnswers } from './downloadAnswers';
import { editLesson, goToStep, startAgain, useLesson } from './lessonStore';
import { openCourseLesson } from './opening';
import { StepView } from './StepView';

interface Props {
  readonly text: string;
  readonly lesson: Lesson;
  readonly progress: Progress;
}

const saveAnswers = ({ lesson, progress }: Props): void => void downloadAnswers(lesson, progress).catch(reportError);

function Head(props: Props): ReactNode {
  const { lesson, progress } = props;
  const presenter = useLayout((state) => state.presenter);
  return (
    <header className="lesson-head">
      <IconButton icon={List} label="All lessons" onClick={() => useLesson.setState({ page: 'list' })} />
      <h2>{lesson.title}</h2>
      <Menu
        align="end"
        trigger={<IconButton icon={Ellipsis} label="Lesson menu" />}
        items={[
          { label: 'Download my answers', icon: Download, onSelect: () => saveAnswers(props) },
          { label: 'Start again', icon: RotateCcw, onSelect: startAgain },
          { label: 'Presenter mode', icon: Presentation, checked: presenter, onSelect: () => setPresenter(!presenter) },
          { label: 'Edit the lesson', icon: PenLine, onSelect: editLesson },
        ]}
      />
      <nav className="lesson-steps" aria-label="Steps">
        {lesson.steps.map((step, k) => (
          <button
            key={k}
            type="button"
            title={step.title}
            aria-label={`Step ${k + 1}: ${step.title}`}
            aria-current={k === progress.step ? 'step' : undefined}
            data-done={isDone(step, recordOf(progress, k))}
            disabled={!presenter && k > stepsDone(lesson, progress)}
            onClick={() => goToStep(k)}
          />
        ))}
      </nav>
    </header>
  );
}

function Ending(props: Props): ReactNode {
  const { text, lesson, progress } = props;
  const verdicts = lesson.steps.flatMap(({ prediction }, k) =>
    prediction ? recordOf(progress, k).prediction === prediction.right : [],
  );
  const place = COURSE.findIndex((known) => known.text === text);
  const next = place < 0 ? undefined : COURSE[place + 1];
  const done = stepsDone(lesson, progress);
  return (
    <>
      <Callout tone="success">
        {done === lesson.steps.length ? 'You have finished this lesson.' : `You have done ${done} of its steps.`}
        {verdicts.length > 0 && ` Predictions right: ${verdicts.filter(Boolean).length} of ${verdicts.length}.`}
      </Callout>
      <div className="row">
        <Button icon={Download} onClick={() => saveAnswers(props)}>
          Download my answers
        </Button>
        {next && (
          <Button variant="primary" icon={ArrowRight} onClick={() => void openCourseLesson(next.id)}>
            Next lesson
          </Button>
        )}
      </div>
    </>
  );
}

export function LessonPlayer(props: Props): ReactNode {
  const { lesson, progress } = props;
  const index = progress.step;
  const step = lesson.steps[index];
  // A presenter moves on as she likes.
  const mayGoOn = useLayout((state) => state.presenter) || (step && isDone(step, recordOf(progress, index)));
  const heading = useRef<HTMLHeadingElement>(null);
  const shown = useRef(index);
  useEffect(() => {
    if (shown.current !== index) heading.current?.focus();
    shown.current = index;
  }, [index]);
  return (
    <div className="lesson" data-testid="lesson">
      <Head {...props} />
      <div key={index} className="lesson-body stack">
        <h3 ref={heading} tabIndex={-1}>
          {step?.title ?? 'The end'}
        </h3>
        {step ? <StepView step={step} progress={progress} /> : <Ending {...props} />}
      </div>
      <footer className="lesson-foot">
        <Button icon={ArrowLeft} disabled={index === 0} onClick={() => goToStep(index - 1)}>
          Previous
        </Button>
        {step && (
          <>
            <span className="muted">{`Step ${index + 1} of ${lesson.steps.length}`}</span>
            <Button variant="primary" icon={ArrowRight} disabled={!mayGoOn} onClick={() => goToStep(index + 1)}>
              {index + 1 < lesson.steps.length ? 'Next step' : 'Finish'}
            </Button>
          </>
        )}
      </footer>
    </div>
  );
}
