import './lessons.css';
import { type ReactNode, useEffect } from 'react';
import { LESSON_FILE } from '../../lessons/file';
import { useCase } from '../state/caseStore';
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
  // Away from the lesson, an edit changes the live flow as usual.
  const run = isSeated ? sitting.lesson.steps[sitting.progress.step]?.run : undefined;
  useEffect(() => {
    mainRun.onEdit = run ?? 'live';
    return () => {
      mainRun.onEdit = 'live';
    };
  }, [run]);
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
