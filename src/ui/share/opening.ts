import { viewOfCase } from '../../post/caseView';
import { checkedView, viewChanges } from '../../post/viewSettings';
import type { SharedCase } from '../../share/changes';
import { problemsOf } from '../../simulation/worker/protocol';
import { type CaseOrigin, openCase, useCase } from '../state/caseStore';
import { notify } from '../state/toasts';
import { useView } from '../viewport/viewStore';

/** The open case, with how its view differs from the one that it opens with. */
export function currentCase(): SharedCase {
  const { name, files } = useCase.getState();
  const view = viewChanges(useView.getState(), viewOfCase(files).view);
  return { name, files, view: Object.keys(view).length > 0 ? view : undefined };
}

export function openShared({ name, files, view }: SharedCase, origin: CaseOrigin, paused?: boolean): void {
  openCase({ name: name || 'untitled', files, origin, paused, view: checkedView(view) });
}

export function describeError(error: unknown): string {
  const [{ message, remedy = '' }] = problemsOf(error);
  return `${message} ${remedy}`.trim();
}

export function reportError(error: unknown): void {
  notify(describeError(error), { tone: 'error', sticky: true });
}
