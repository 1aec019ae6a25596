import { existsSync, readFileSync } from 'node:fs';
import type { CaseFiles } from '../foam/caseFiles';
import { setEntry } from '../foam/edit';
import { FoamCase } from '../foam/foamCase';
import { checksum } from '../share/checksum';
import { readCaseFiles } from '../share/importCase';
import { listFolder } from './input';
import type { Output } from './output';

/** Holds `1 <fingerprint of the input> <latest time written>` while a run is under way. */
const MARK = '.froth-unfinished';

/** A mesh is left out, since the run itself may have written it. */
function fingerprint(files: CaseFiles): string {
  const paths = [...files.keys()].filter((path) => !path.startsWith('constant/polyMesh/') || path.endsWith('Dict'));
  return checksum(paths.sort().flatMap((path) => [path, files.get(path) ?? '']));
}

/** Notes how far a run has come, so that the same command carries on after an interruption. */
export class Bookmark {
  private readonly output: Output;
  private readonly prefix: string;

  constructor(output: Output, files: CaseFiles) {
    this.output = output;
    this.prefix = `1 ${fingerprint(files)} `;
  }

  /** The latest time that an unfinished run of the same input wrote. */
  get time(): string | undefined {
    const path = this.output.pathOf(MARK);
    const text = existsSync(path) ? readFileSync(path, 'utf8').trim() : '';
    return this.output.times().find((time) => text === this.prefix + time);
  }

  set(time: string): void {
    this.output.write([[MARK, `${this.prefix}${time}\n`]]);
  }

  clear(): void {
    this.output.remove(MARK);
  }
}

/** The case, set to start from a time folder of the output. */
export async function resumeFrom(time: string, files: CaseFiles, output: Output): Promise<CaseFiles> {
  const written = new Map(
    listFolder(output.pathOf(time), `${time}/`).map((file) => [file.path.replace(/\.gz$/, ''), file]),
  );
  const withTime = new Map([...files, ...(await readCaseFiles(written, []))]);
  const control = new FoamCase(files).dictionary('controlDict').name;
  return setEntry(setEntry(withTime, control, ['startFrom'], 'startTime'), control, ['startTime'], time);
}
