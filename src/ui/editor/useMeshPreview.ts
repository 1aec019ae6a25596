import { useEffect } from 'react';
import { create } from 'zustand';
import type { CaseFiles } from '../../foam/caseFiles';
import type { Problem } from '../../foam/problem';
import type { Quality } from '../../mesh/quality';
import { WorkerClient } from '../../simulation/worker/client';
import { problemsOf } from '../../simulation/worker/protocol';
import { useCase } from '../state/caseStore';
import { mainRun } from '../state/run';
import { useMarks } from '../viewport/marks';
import { useEditor } from './editorStore';
import type * as Preview from './meshPreview.task';

interface MeshReport {
  /** The files that it is about. */
  readonly files?: CaseFiles;
  readonly quality?: Quality;
  readonly problems: readonly Problem[];
}

export const useMeshReport = create<MeshReport>(() => ({ problems: [] }));

interface Request {
  readonly files: CaseFiles;
  readonly drawn: Parameters<typeof Preview.previewMesh>[2];
}

/** The mesh stands in for the flow on request, during a drag, and while the solver refuses a new mesh. */
function presentRequest(): Request {
  const { draft, showing } = useEditor.getState();
  const { rejection, files: running } = mainRun.state;
  const { files } = useCase.getState();
  const isRemeshed = [...files].some(([path, text]) => /Mesh/.test(path) && running?.get(path) !== text);
  const isFlowStale = draft !== undefined || (rejection.length > 0 && isRemeshed);
  return {
    files: draft ?? files,
    drawn: showing !== 'flow' ? showing : isFlowStale ? 'mesh' : undefined,
  };
}

/** Fields can be large, and have no bearing on the mesh. */
const withoutFields = (files: CaseFiles): CaseFiles =>
  new Map([...files].filter(([path]) => !/^[\d.e+-]+\/\w+$/.test(path) || !files.get(path)?.includes('nonuniform')));

/** Meshes in a worker of its own, one request at a time and always the newest. Returns how to stop. */
function startPreviews(measures: boolean): () => void {
  const client = new WorkerClient();
  let served: Request | undefined;
  let [isBusy, isLive] = [false, true];
  const serve = async (): Promise<void> => {
    const request = presentRequest();
    const { files, drawn } = request;
    if (!drawn && useMarks.getState().preview) useMarks.setState({ preview: null });
    if (isBusy || !(drawn || measures) || (files === served?.files && drawn === served.drawn)) return;
    [isBusy, served] = [true, request];
    try {
      const { picture, quality, problems } = await client
        .tasks<typeof Preview>('meshPreview')
        .previewMesh(withoutFields(files), drawn);
      useMeshReport.setState({ files, quality, problems });
      if (picture && presentRequest().drawn) useMarks.setState({ preview: picture });
    } catch (error) {
      if (isLive) useMeshReport.setState({ files, quality: undefined, problems: problemsOf(error) });
    }
    isBusy = false;
    if (isLive) await serve();
  };
  const stops = [useCase, useEditor, mainRun.store].map((store) => store.subscribe(() => void serve()));
  void serve();
  return () => {
    isLive = false;
    for (const stop of stops) stop();
    client.terminate();
    useMarks.setState({ preview: null });
    useMeshReport.setState({ files: undefined, quality: undefined, problems: [] });
  };
}

/** `measures` asks for the quality figures even while the mesh is not drawn. */
export function useMeshPreview(measures: boolean): void {
  useEffect(() => startPreviews(measures), [measures]);
}
