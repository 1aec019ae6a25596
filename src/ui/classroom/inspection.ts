// What the inspector, the matrix view and their overlay share.
import { useCallback, useEffect, useState } from 'react';
import { create } from 'zustand';
import type { EquationChoice } from '../../simulation/inspect/equation';
import type * as InspectTasks from '../../simulation/inspect/inspect.task';
import { problemsOf, type Tasks } from '../../simulation/worker/protocol';
import { mainRun, useRun } from '../state/run';
import { useMarks } from '../viewport/marks';
import { usePull } from '../viewport/usePull';

export type Inspect = Tasks<typeof InspectTasks>;

export const inspect = (): Inspect => mainRun.client.tasks<typeof InspectTasks>('inspect');

interface InspectionState {
  /** The step's first equation, until one is chosen. */
  readonly equation?: EquationChoice;
  /** The place in the stencil of the face that the pointer is on. */
  readonly litFace?: number;
}

export const useInspection = create<InspectionState>(() => ({}));

/** The cell that was last clicked, if the mesh still has it. */
export function usePickedCell(): number | undefined {
  const cell = useMarks(({ picked }) => picked?.cell);
  const cellCount = useRun((state) => state.cellCount);
  return cell !== undefined && cell < cellCount ? cell : undefined;
}

export async function pickCell(cell: number): Promise<void> {
  const stencil = await inspect().stencil(cell);
  if (stencil) useMarks.setState({ picked: { cell, point: stencil.centre } });
}

/** Handlers that light a face in the view while the pointer is on an element. */
export function lighting(litFace: number): { onPointerEnter(): void; onPointerLeave(): void } {
  return {
    onPointerEnter: () => useInspection.setState({ litFace }),
    onPointerLeave: () => useInspection.setState({ litFace: undefined }),
  };
}

const REFRESH_MS = 400;

/** Asks the inspector again whenever the flow changes, and lets it drop its plans when the panel closes. */
export function useInspected<T>(ask: ((inspect: Inspect) => Promise<T>) | undefined): { result?: T; problem?: string } {
  const [state, setState] = useState<{ result?: T; problem?: string }>({});
  const work = useCallback(async (): Promise<number> => {
    const began = performance.now();
    try {
      setState({ result: await ask?.(inspect()) });
    } catch (error) {
      setState({ problem: problemsOf(error)[0].message });
    }
    return performance.now() - began;
  }, [ask]);
  usePull(work, REFRESH_MS);
  // With no case loaded there is nothing to close.
  useEffect(
    () => () =>
      void inspect()
        .close()
        .catch(() => undefined),
    [],
  );
  return state;
}
