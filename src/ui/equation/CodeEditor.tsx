import { closeBrackets, closeBracketsKeymap } from '@codemirror/autocomplete';
import { defaultKeymap, history, historyKeymap } from '@codemirror/commands';
import { bracketMatching } from '@codemirror/language';
import { Annotation, Compartment, type Extension } from '@codemirror/state';
import { EditorView, keymap, lineNumbers } from '@codemirror/view';
import { type ReactNode, useEffect, useEffectEvent, useRef, useState } from 'react';
import '../theme/code.css';
import './equation.css';

interface CodeEditorProps {
  readonly label: string;
  readonly value: string;
  /** Told of what the user types, and not of changes to `value`. */
  readonly onChange: (text: string) => void;
  readonly onBlur?: () => void;
  readonly extensions: Extension;
}

const fromOutside = Annotation.define<boolean>();
const language = new Compartment();

export function CodeEditor({ label, value, onChange, onBlur, extensions }: CodeEditorProps): ReactNode {
  const parent = useRef<HTMLDivElement>(null);
  const [view, setView] = useState<EditorView>();
  const changed = useEffectEvent(onChange);
  const blurred = useEffectEvent(() => onBlur?.());
  const firstValue = useEffectEvent(() => value);

  useEffect(() => {
    const created = new EditorView({
      doc: firstValue(),
      parent: parent.current ?? undefined,
      extensions: [
        lineNumbers(),
        history(),
        bracketMatching(),
        closeBrackets(),
        EditorView.lineWrapping,
        EditorView.contentAttributes.of({ 'aria-label': label }),
        keymap.of([...closeBracketsKeymap, ...defaultKeymap, ...historyKeymap]),
        language.of([]),
        EditorView.domEventHandlers({ blur: () => blurred() }),
        EditorView.updateListener.of(({ docChanged, transactions, state }) => {
          if (docChanged && !transactions.some((one) => one.annotation(fromOutside))) changed(state.doc.toString());
        }),
      ],
    });
    setView(created);
    return () => created.destroy();
  }, [label]);

  useEffect(() => view?.dispatch({ effects: language.reconfigure(extensions) }), [view, extensions]);

  useEffect(() => {
    if (!view || view.state.doc.eq(view.state.toText(value))) return;
    view.dispatch({
      changes: { from: 0, to: view.state.doc.length, insert: value },
      annotations: fromOutside.of(true),
    });
  }, [view, value]);

  return <div ref={parent} className="code-editor equation-editor" />;
}
