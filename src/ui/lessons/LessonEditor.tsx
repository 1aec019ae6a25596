import { linter } from '@codemirror/lint';
import { Download, Play, Share2 } from 'lucide-react';
import { type ReactNode, useMemo } from 'react';
import { LESSON_FILE } from '../../lessons/file';
import { readLesson } from '../../lessons/readLesson';
import { safeName } from '../../share/caseFile';
import { Button, Callout, Section } from '../controls';
import { CodeEditor } from '../equation/CodeEditor';
import { useDraft } from '../files/useDraft';
import { openDialog } from '../state/layout';
import { download } from '../viewport/download';
import { useLesson } from './lessonStore';

const MOST_SHOWN = 3;

const UNDERLINING = linter(({ state: { doc } }) =>
  readLesson(doc.toString()).problems.map(({ source, message, remedy = '' }) => ({
    from: Math.min(source?.start ?? 0, doc.length),
    to: Math.min(source?.end ?? 0, doc.length),
    severity: 'error',
    message: `${message} ${remedy}`,
  })),
);

export function LessonEditor(): ReactNode {
  const { text, type, commit } = useDraft(LESSON_FILE, () => true);
  const { title, problems } = useMemo(() => readLesson(text), [text]);
  const isFaulty = problems.length > 0;
  const save = (): void => download(`${safeName(title)}.md`, new Blob([text], { type: 'text/markdown' }));
  const write = (next: string): void => {
    useLesson.setState({ page: 'editor' });
    type(next);
  };
  return (
    <div className="lesson-editor">
      <Section title="Write a lesson">
        <div className="row">
          <Button
            variant="primary"
            icon={Play}
            disabled={isFaulty}
            onClick={() => useLesson.setState({ page: 'lesson' })}
          >
            Try it
          </Button>
          <Button icon={Share2} disabled={isFaulty} onClick={() => openDialog('share')}>
            Share as a link
          </Button>
          <Button icon={Download} onClick={save}>
            Save the text
          </Button>
        </div>
        {problems.slice(0, MOST_SHOWN).map(({ source, message, remedy }) => (
          <Callout key={`${source?.start} ${message}`} tone="error">
            {source && <strong>Line {source.line}. </strong>}
            {message} {remedy}
          </Callout>
        ))}
        <CodeEditor label="Lesson text" value={text} onChange={write} onBlur={commit} extensions={UNDERLINING} />
        <p className="help">
          The lesson is the file <code>{LESSON_FILE}</code>, and travels with this case. Each <code>##</code> heading
          begins a step. Edit a built-in lesson to see more examples.
        </p>
      </Section>
    </div>
  );
}
