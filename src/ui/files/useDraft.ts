import { useEffect, useEffectEvent, useState } from 'react';
import { editCase, useCase } from '../state/caseStore';

/** Sound text is taken soon after typing stops. Faulty text is saved too, but later, as it is mostly unfinished. */
const PAUSE_MS = { sound: 600, faulty: 5000 };

export function setFileText(path: string, text: string): void {
  editCase(`Edit ${path}`, (files) => new Map(files).set(path, text), { merge: path });
}

/** The text in the editor, which reaches the case after a pause, or at `commit`. */
export function useDraft(
  path: string,
  isSound: (text: string) => boolean,
): { text: string; type: (text: string) => void; commit: () => void } {
  const saved = useCase(({ files }) => files.get(path) ?? '');
  const [opened] = useState(useCase.getState().opened);
  const [draft, setDraft] = useState<string>();
  const commit = (): void => {
    if (draft !== undefined && useCase.getState().opened === opened) setFileText(path, draft);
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
