import {
  appendFileSync,
  closeSync,
  existsSync,
  mkdirSync,
  openSync,
  readdirSync,
  renameSync,
  rmSync,
  writeFileSync,
} from 'node:fs';
import { dirname, join } from 'node:path';
import type { CaseFiles } from '../foam/caseFiles';
import { isTimeName } from '../foam/foamCase';
import { baseNameOf, folderOf, pathInsideCase } from '../foam/includes';
import { fail } from '../foam/problem';
import { type Content, TextBuffer } from '../foam/textBuffer';
import type { PolyMesh } from '../mesh/polyMesh';
import { POLY_MESH_FOLDER, polyMeshContents } from '../mesh/polyMeshFiles';
import { forOpenFoam } from '../share/conform';
import { encodeFile } from '../share/encoding';

type File = readonly [path: string, content: Content];

/** Files are written here and then moved, so that no reader ever sees half of them. */
const STAGE = '.froth-partial';
const MESH_FILE = /^(points|faces|owner|neighbour|boundary|(cell|face|point)Zones|sets)(\.gz)?$/;

export const isMeshFile = (path: string): boolean =>
  folderOf(path) === POLY_MESH_FOLDER && MESH_FILE.test(baseNameOf(path));

/** The folder that a command writes. */
export class Output {
  readonly folder: string;

  constructor(folder: string) {
    this.folder = folder;
  }

  pathOf(path: string): string {
    return join(this.folder, pathInsideCase(path) || fail(`'${path}' lies outside the case.`));
  }

  /** Earliest first. */
  times(): string[] {
    return existsSync(this.folder)
      ? readdirSync(this.folder)
          .filter(isTimeName)
          .sort((a, b) => Number(a) - Number(b))
      : [];
  }

  write(files: Iterable<File>): void {
    for (const [path, content] of files) {
      if (typeof content === 'string') writeFileSync(this.prepared(path), encodeFile(content));
      else {
        const file = openSync(this.prepared(path), 'w');
        const buffer = new TextBuffer((bytes) => writeFileSync(file, bytes));
        content(buffer);
        buffer.flush();
        closeSync(file);
      }
    }
  }

  /** All but the mesh, in the form that OpenFOAM needs. */
  writeCase(files: CaseFiles): void {
    this.write([...forOpenFoam(files)].filter(([path]) => !isMeshFile(path)));
  }

  append(path: string, text: string): void {
    appendFileSync(this.prepared(path), text);
  }

  remove(path: string): void {
    rmSync(this.pathOf(path), { recursive: true, force: true });
  }

  /** Writes a folder whole or not at all. Of a folder that was there, only what `keeps` allows is kept. */
  async replace(
    folder: string,
    files: Iterable<File> | AsyncIterable<File>,
    keeps: (name: string) => boolean,
  ): Promise<void> {
    this.remove(STAGE);
    const paths: string[] = [];
    for await (const [path, content] of files) {
      this.write([[`${STAGE}/new/${path}`, content]]);
      paths.push(path);
    }
    const [staged, target] = [this.pathOf(`${STAGE}/new`), this.prepared(folder)];
    const old = existsSync(target) ? readdirSync(target) : undefined;
    if (old?.some(keeps)) {
      // What is kept is the user's own, and must never be away from its place.
      for (const name of old.filter((name) => !keeps(name))) this.remove(`${folder}/${name}`);
      for (const path of paths) {
        renameSync(join(staged, path), this.prepared(`${folder}/${path}`));
        this.remove(`${folder}/${path}.gz`);
      }
    } else {
      if (old) renameSync(target, this.pathOf(`${STAGE}/old`));
      renameSync(staged, target);
    }
    this.remove(STAGE);
  }

  /** Takes a folder away in one step before emptying it. */
  discard(folder: string): void {
    renameSync(this.pathOf(folder), this.prepared(`${STAGE}/old`));
    this.remove(STAGE);
  }

  writeMesh(mesh: PolyMesh): Promise<void> {
    return this.replace(POLY_MESH_FOLDER, polyMeshContents(mesh), (name) => !MESH_FILE.test(name));
  }

  private prepared(path: string): string {
    const location = this.pathOf(path);
    mkdirSync(dirname(location), { recursive: true });
    return location;
  }
}
