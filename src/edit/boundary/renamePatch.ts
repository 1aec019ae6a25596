import type { CaseFiles } from '../../foam/caseFiles';
import { applyEdits, setEntry, type TextEdit } from '../../foam/edit';
import { FoamCase } from '../../foam/foamCase';
import { parseSyntax } from '../../foam/parser';
import { fail, ifReadable } from '../../foam/problem';
import { type EntryNode, keywordOf, type SyntaxNode } from '../../foam/syntax';
import { hasPolyMesh } from '../../mesh/polyMeshFiles';
import { editBlocks } from '../editMesh';
import { textAt } from '../text/rewrite';
import { nameProblem, patchNamed } from './editPatches';
import { caseFields, conditionOf } from './fields';
import { BOUNDARY_FILE, casePatches } from './patches';

/** Keywords whose values name patches, in fields, function objects and frothDict. */
const NAMING = /^(patch|patches|patchName|neighbourPatch|samplePatch|name|inlet|cylinder|loaded|hot|cold)$/;

/** The edits that rename every mention of a patch in one file. */
function mentionsIn(files: CaseFiles, path: string, from: string, to: string): TextEdit[] {
  const edits: TextEdit[] = [];
  const escaped = from.replace(/[^\w]/g, '\\$&');
  const rewrite = ({ source }: SyntaxNode, before: string): void => {
    const text = textAt(files, source);
    const changed = text.replace(new RegExp(`(${before})${escaped}(?![\\w-])`, 'g'), `$1${to}`);
    if (changed !== text) edits.push({ source, text: changed });
  };
  const visitItems = (items: readonly SyntaxNode[], keyword: string, inBoundary: boolean): void => {
    items.forEach((item, i) => {
      const headsPatch = path === BOUNDARY_FILE && items[i + 1]?.kind === 'dictionary';
      if (item.kind === 'dictionary') visitEntries(item.entries, keyword === 'boundaryField', inBoundary);
      else if (item.kind === 'list') visitItems(item.items, keyword, inBoundary);
      else if (item.kind === 'macro')
        rewrite(item, inBoundary ? '^\\$\\{?\\.*|boundaryField[./]' : 'boundaryField[./]');
      else if (item.kind === 'directive')
        rewrite(item, '\\b(?:patch|name)\\s*=\\s*|\\bpatches\\s*=\\s*\\((?:[^)]*\\s)?');
      else if ('text' in item && item.text === from && (headsPatch || NAMING.test(keyword)))
        edits.push({ source: item.source, text: to });
      else if (item.kind === 'string') rewrite(item, 'boundaryField/');
    });
  };
  const visitEntries = (entries: readonly EntryNode[], arePatches: boolean, inBoundary: boolean): void => {
    for (const entry of entries) {
      const { key, items } = entry;
      if (key && arePatches && keywordOf(entry) === from) edits.push({ source: key.source, text: to });
      else if (key?.kind === 'macro' || key?.kind === 'directive') visitItems([key], '', inBoundary);
      visitItems(items, keywordOf(entry) ?? '', inBoundary || arePatches);
    }
  };
  visitEntries(parseSyntax(path, files.get(path) ?? '').root.entries, false, false);
  return edits;
}

/** Renames a patch in the mesh, in the fields of every time, and where settings name it. */
export function renamePatch(files: CaseFiles, from: string, to: string): CaseFiles {
  if (from === to) return files;
  const before = new FoamCase(files);
  const patches = casePatches(before);
  const patch = patchNamed(patches, from);
  const problem = nameProblem(to, patches);
  if (problem) fail(`'${from}' cannot be renamed '${to}'.`, undefined, problem);

  const rename = (name: string): string => (name === from ? to : name);
  let result = hasPolyMesh(files)
    ? files
    : editBlocks(files, (layout) => ({
        ...layout,
        patches: layout.patches.map((own) => ({
          ...own,
          name: rename(own.name),
          neighbourPatch: own.neighbourPatch && rename(own.neighbourPatch),
        })),
        defaultPatch: { ...layout.defaultPatch, name: rename(layout.defaultPatch.name) },
      }));
  const isMesh = (path: string): boolean => /polyMesh\/|blockMeshDict/.test(path) && path !== BOUNDARY_FILE;
  const paths = [...result].flatMap(([path, text]) => (!isMesh(path) && text.includes(from) ? path : []));
  result = applyEdits(
    result,
    paths.flatMap((path) => ifReadable(() => mentionsIn(result, path, from, to)) ?? []),
  );

  // A pattern that matched the old name may not match the new one, and a stale entry may.
  const renamed = caseFields(new FoamCase(result));
  for (const field of caseFields(before)) {
    const old = conditionOf(field, patch);
    const now = conditionOf(
      renamed.find(({ name }) => name === field.name),
      { ...patch, name: to },
    );
    if (!old || `${now}` === `${old}`) continue;
    const copy = Object.fromEntries(old.entries.map((entry) => [entry.keyword, entry.text]));
    result = setEntry(result, field.path, ['boundaryField', to], copy);
  }
  return result;
}
