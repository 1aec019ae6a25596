import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { onTestFinished } from 'vitest';
import { listFolder } from '../../src/cli/input';
import { Output } from '../../src/cli/output';
import { importCase } from '../../src/share/importCase';

/** A new folder holding `files`, which is removed when the test ends. */
export function scratchFolder(files: Iterable<readonly [string, string]> = []): string {
  const folder = mkdtempSync(join(tmpdir(), 'froth-'));
  onTestFinished(() => rmSync(folder, { recursive: true, force: true }));
  new Output(folder).write(files);
  return folder;
}

export const readFolder = async (folder: string) => (await importCase(listFolder(folder))).files;
