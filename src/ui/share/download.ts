import { safeName } from '../../share/caseFile';
import type { SharedCase } from '../../share/changes';
import { download } from '../viewport/download';
import type * as ArchiveTasks from './archive.task';
import { inScratchWorker } from './scratchWorker';

/** The case just as it is, with its view, as a zip that Import opens. */
export async function downloadCase(shared: SharedCase): Promise<void> {
  download(
    `${safeName(shared.name)}.zip`,
    await inScratchWorker((client) => client.tasks<typeof ArchiveTasks>('archive').pack(shared)),
  );
}
