import { writeZip } from '../../share/archive';
import { safeName, withView } from '../../share/caseFile';
import type { SharedCase } from '../../share/changes';
import { type ImportedCase, importCase } from '../../share/importCase';
import type { TaskContext } from '../../simulation/worker/protocol';

export interface PickedFile {
  readonly path: string;
  readonly file: Blob;
}

export function read(_: TaskContext, picked: readonly PickedFile[]): Promise<ImportedCase> {
  return importCase(
    picked.map(({ path, file }) => ({
      path,
      size: file.size,
      read: async () => new Uint8Array(await file.arrayBuffer()),
    })),
  );
}

export function pack(_: TaskContext, shared: SharedCase): Blob {
  return new Blob([writeZip(safeName(shared.name), withView(shared))], { type: 'application/zip' });
}
