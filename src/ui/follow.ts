// What follows from a change of the open case or of its run.
import { LESSON_FILE } from '../lessons/file';
import type * as Carry from '../simulation/worker/carry.task';
import { problemsOf } from '../simulation/worker/protocol';
import { notesOf } from './case/useNotes';
import { type CaseState, useCase } from './state/caseStore';
import { settle, showRight, useLayout } from './state/layout';
import { mainRun, type RunState } from './state/run';
import { dismiss, notify } from './state/toasts';
import { resetView } from './viewport/viewStore';

const CARRY_OFFER = 'carry';

function followCase({ name, files, opened, paused, view }: CaseState, before: CaseState): void {
  document.title = `${name} · Froth`;
  if (files !== before.files) mainRun.setRate(notesOf(files).pace);
  if (opened !== before.opened) {
    resetView(files, view);
    mainRun.onEdit = 'live';
    if (files.has(LESSON_FILE)) showRight('lesson');
    void mainRun.open(files, { start: !paused });
  } else if (files !== before.files) void mainRun.apply(files);
}

async function carryFlow(): Promise<void> {
  try {
    await mainRun.client.tasks<typeof Carry>('carry').carryFlow();
    if (mainRun.state.phase !== 'paused') await mainRun.start();
  } catch (error) {
    notify(problemsOf(error)[0].message, { tone: 'error' });
  }
}

function followRun(now: RunState, before: RunState): void {
  if (now.generation !== before.generation || now.canCarry !== before.canCarry) {
    const action = { label: 'Carry the flow over', run: carryFlow };
    if (now.canCarry) notify('Restarted on the new mesh.', { key: CARRY_OFFER, action });
    else dismiss(CARRY_OFFER);
    useLayout.setState({ highlight: undefined });
  }
  if (now.rejection.length > 0) settle();
  if (now.failure !== before.failure) useLayout.setState({ highlight: now.failure[0]?.subject });
  if (now.notices !== before.notices) {
    const fresh = now.notices.filter((notice) => notice.severity !== 'notice' && !before.notices.includes(notice));
    for (const { message, severity } of fresh) notify(message, { tone: severity });
  }
}

/** Keeps the main run, the view and the messages in step with the open case. */
export function follow(): void {
  useCase.subscribe(followCase);
  mainRun.store.subscribe(followRun);
}
