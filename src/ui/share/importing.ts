import { create } from 'zustand';
import { completeCase } from '../../edit/newCase';
import { FoamCase } from '../../foam/foamCase';
import { checkLimit, LIMITS } from '../../foam/limits';
import { ProblemList } from '../../foam/problem';
import { takeView } from '../../share/caseFile';
import type { Ignored } from '../../share/importCase';
import { whyLitter } from '../../share/litter';
import { hasResults } from '../../share/results';
import type * as ArchiveTasks from './archive.task';
import type { PickedFile } from './archive.task';
import { describeError, openShared } from './opening';
import { inScratchWorker } from './scratchWorker';

export interface ImportReport {
  readonly name: string;
  readonly fileCount: number;
  readonly times: readonly string[];
  /** Whether it was a mesh alone, which got fields and settings. */
  readonly isCompleted: boolean;
  readonly ignored: readonly Ignored[];
}

export const useImport = create<{ readonly busy?: boolean; readonly error?: string; readonly report?: ImportReport }>(
  () => ({}),
);

async function importFrom(list: () => Promise<readonly PickedFile[]>): Promise<void> {
  useImport.setState({ busy: true }, true);
  try {
    const picked = await list();
    const imported = await inScratchWorker((client) => client.tasks<typeof ArchiveTasks>('archive').read(picked));
    const { files, view } = takeView(imported.files);
    const name = imported.name || 'imported';
    const foamCase = new FoamCase(files);
    // A mesh with a mistake opens as it is, so that the mistake can be seen and mended.
    const completed = foamCase.pathOf('controlDict') ? undefined : new ProblemList().attempt(() => completeCase(files));
    openShared({ name, files: completed ?? files, view }, { kind: 'imported' }, hasResults(files));
    const times = foamCase.times().map((time) => time.name);
    useImport.setState(
      { report: { name, fileCount: files.size, times, isCompleted: Boolean(completed), ignored: imported.ignored } },
      true,
    );
  } catch (error) {
    useImport.setState({ error: describeError(error) }, true);
  }
}

export const importPicked = (files: readonly File[]): Promise<void> =>
  importFrom(async () => files.map((file) => ({ path: file.webkitRelativePath || file.name, file })));

async function walk(entry: FileSystemEntry, into: PickedFile[]): Promise<void> {
  const path = entry.fullPath.slice(1);
  checkLimit(into.length, 10 * LIMITS.files, 'files in this folder');
  if (entry.isFile) {
    into.push({
      path,
      file: await new Promise<File>((resolve, reject) => (entry as FileSystemFileEntry).file(resolve, reject)),
    });
  } else if (whyLitter(`${path}/`)) into.push({ path: `${path}/*`, file: new Blob() });
  else {
    const reader = (entry as FileSystemDirectoryEntry).createReader();
    const nextBatch = (): Promise<FileSystemEntry[]> =>
      new Promise((resolve, reject) => reader.readEntries(resolve, reject));
    for (let batch = await nextBatch(); batch.length > 0; batch = await nextBatch()) {
      for (const child of batch) await walk(child, into);
    }
  }
}

export const importDropped = (items: readonly (FileSystemEntry | File)[]): Promise<void> =>
  importFrom(async () => {
    const picked: PickedFile[] = [];
    for (const item of items) {
      if (item instanceof File) picked.push({ path: item.name, file: item });
      else await walk(item, picked);
    }
    return picked;
  });
