import { ArrowRight, CircleCheck, FolderOpen, PenLine } from 'lucide-react';
import { type ReactNode, useEffect, useRef, useState } from 'react';
import { COURSE } from '../../lessons/course';
import { LESSON_FILE } from '../../lessons/file';
import { stepsDone } from '../../lessons/progress';
import { readLesson } from '../../lessons/readLesson';
import TEMPLATE from '../../lessons/template.md?raw';
import { Button, Section } from '../controls';
import { setFileText } from '../files/useDraft';
import { editLesson, storedProgress, useLesson } from './lessonStore';
import { openCourseLesson, openLessonFile } from './opening';
import { Prose } from './Prose';

function Card({ id, text }: (typeof COURSE)[number]): ReactNode {
  const [lesson] = useState(() => readLesson(text));
  const [done, setDone] = useState(0);
  useEffect(() => void storedProgress(text).then((progress) => setDone(stepsDone(lesson, progress))), [text, lesson]);
  const { title, summary, steps } = lesson;
  return (
    <li className="lesson-card">
      <button type="button" onClick={() => void openCourseLesson(id)}>
        {title}
      </button>
      {done === steps.length ? (
        <CircleCheck role="img" aria-label="Done" />
      ) : (
        done > 0 && <span className="badge">{`${done} of ${steps.length}`}</span>
      )}
      <Prose text={summary} />
    </li>
  );
}

/** The built-in lessons, and the ways to one's own. */
export function LessonList({ hasLesson }: { readonly hasLesson: boolean }): ReactNode {
  const picker = useRef<HTMLInputElement>(null);
  const write = (): void => {
    editLesson();
    if (!hasLesson) setFileText(LESSON_FILE, TEMPLATE);
  };
  return (
    <>
      <Section title="The finite-volume method, hands on">
        {hasLesson && (
          <Button icon={ArrowRight} onClick={() => useLesson.setState({ page: 'lesson' })}>
            Back to the open lesson
          </Button>
        )}
        <ol className="lesson-cards">
          {COURSE.map((lesson) => (
            <Card key={lesson.id} {...lesson} />
          ))}
        </ol>
      </Section>
      <Section title="For teachers">
        <div className="row">
          <Button icon={PenLine} onClick={write}>
            {hasLesson ? 'Edit the open lesson' : 'Write one for this case'}
          </Button>
          <Button icon={FolderOpen} onClick={() => picker.current?.click()}>
            Open a file
          </Button>
        </div>
        <input
          ref={picker}
          hidden
          type="file"
          accept=".md,.txt"
          aria-label="Lesson file"
          onChange={({ target }) => {
            const [file] = target.files ?? [];
            if (file) void openLessonFile(file);
            target.value = '';
          }}
        />
      </Section>
    </>
  );
}
