import type { CompletionSource } from '@codemirror/autocomplete';
import { useCase } from '../state/caseStore';
import { mainRun } from '../state/run';
import { cursorAfter } from './cursor';
import { suggestionsAt } from './suggestions';

export function completeIn(file: string): CompletionSource {
  return ({ state, pos, explicit }) => {
    const cursor = cursorAfter(state.sliceDoc(0, pos));
    if (!cursor || !(explicit || /^[A-Za-z$#]/.test(cursor.typed))) return null;
    // Text that is being typed seldom parses, so the last good case says what the solver is.
    const options = suggestionsAt(mainRun.state.files ?? useCase.getState().files, file, cursor).map(
      ({ keyword, help }) => ({
        label: keyword,
        info: help,
      }),
    );
    return { from: pos - cursor.typed.length, options, validFor: /^[$#]?\w+$/ };
  };
}
