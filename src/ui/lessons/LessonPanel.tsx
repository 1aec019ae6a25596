import './lessons.css';
import { type ReactNode, useEffect } from 'react';
import { LESSON_FILE } from '../../lessons/file';
import { TOOL_PANELS } from '../../lessons/lesson';
import { useCase } from '../state/caseStore';
import { useLayout } from '../state/layout';
import { mainRun } from '../state/run';
import { LessonEditor } from './LessonEditor';
import { LessonList } from './LessonList';
import { LessonPlayer } from './LessonPlayer';
import { sitDown, useLesson } from './lessonStore';

function OpenLesson({ text }: { readonly text: string }): ReactNode {
  const opened = useCase((state) => state.opened);
  const sitting = useLesson((state) => state.sitting);
  const isSeated = sitting?.opened === opened && sitting.text === text;
  useEffect(() => void (isSeated || sitDown()), [isSeated]);
  // Away from the lesson, an edit changes the live flow as usual, and the step's tool is put away.
  const step = isSeated ? sitting.lesson.steps[sitting.progress.step] : undefined;
  useEffect(() => {
    mainRun.onEdit = step?.run ?? 'live';
    useLayout.setState({ companion: TOOL_PANELS.find((tool) => step?.panels.includes(tool)) });
    return () => {
      mainRun.onEdit = 'live';
      useLayout.setState({ companion: undefined });
    };
  }, [step]);
  if (!isSeated) return null;
  return sitting.lesson.problems.length > 0 ? <LessonEditor /> : <LessonPlayer {...sitting} />;
}

export function LessonPanel(): ReactNode {
  const page = useLesson((state) => state.page);
  const text = useCase(({ files }) => files.get(LESSON_FILE));
  const opened = useCase((state) => state.opened);
  if (text === undefined || page === 'list') return <LessonList hasLesson={text !== undefined} />;
  return page === 'editor' ? <LessonEditor /> : <OpenLesson key={`${opened} ${text}`} text={text} />;
}
