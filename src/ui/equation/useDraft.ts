import { useEffect, useEffectEvent, useState } from 'react';
import { EQUATIONS_FILE } from '../../equation/caseProgram';
import { editCase, useCase } from '../state/caseStore';

/** Sound equations run soon after typing stops. Faulty ones are saved too, but later, as they are mostly unfinished. */
const PAUSE_MS = { sound: 600, faulty: 5000 };

export function setEquations(text: string): void {
  editCase('Edit the equations', (files) => new Map(files).set(EQUATIONS_FILE, text), { merge: EQUATIONS_FILE });
}

/** The text in the editor, which reaches the case after a pause, or at `commit`. */
export function useDraft(
  saved: string,
  isSound: (text: string) => boolean,
): { text: string; type: (text: string) => void; commit: () => void } {
  const [opened] = useState(useCase.getState().opened);
  const [draft, setDraft] = useState<string>();
  const commit = (): void => {
    if (draft !== undefined && useCase.getState().opened === opened) setEquations(draft);
    setDraft(undefined);
  };
  const commitNow = useEffectEvent(commit);
  const pause = draft !== undefined && isSound(draft) ? PAUSE_MS.sound : PAUSE_MS.faulty;

  useEffect(() => {
    const timer = draft === undefined ? undefined : setTimeout(() => commitNow(), pause);
    return () => clearTimeout(timer);
  }, [draft, pause]);

  useEffect(() => {
    const leave = (): void => commitNow();
    window.addEventListener('beforeunload', leave);
    return () => {
      window.removeEventListener('beforeunload', leave);
      leave();
    };
  }, []);

  return { text: draft ?? saved, type: setDraft, commit };
}
