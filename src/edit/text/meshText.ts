// Writes a changed description back into its blockMeshDict.
import type { CaseFiles } from '../../foam/caseFiles';
import type { Dictionary } from '../../foam/dictionary';
import { applyEdits, removeEntry, setEntry } from '../../foam/edit';
import { FoamCase } from '../../foam/foamCase';
import type { Item } from '../../foam/items';
import { CaseError, fail, type ProblemList, type Source } from '../../foam/problem';
import { readBlockMeshDict } from '../../mesh/block/blockMeshDict';
import type { BlockMeshDescription, PatchDescription, Written } from '../../mesh/block/description';
import { formatNumber } from '../../mesh/block/grading';
import { describeMacro, throughVariables, writtenOut } from './macros';
import { type ListForm, type Obstacle, Rewrite, textAt } from './rewrite';
import {
  blockTokens,
  edgeTokens,
  faceTokens,
  formatColumn,
  formatOldPatch,
  formatPatch,
  formatTokens,
  numbers,
  type Token,
} from './tokens';

export interface MeshText {
  readonly files: CaseFiles;
  readonly dictionary: Dictionary;
  readonly description: BlockMeshDescription;
}

export function readMeshText(files: CaseFiles): MeshText {
  const dictionary = new FoamCase(files).dictionary('blockMeshDict');
  return { files, dictionary, description: readBlockMeshDict(dictionary) };
}

/** For each element of the wanted description, its place in the written one, or -1. */
type Origins = Record<'vertices' | 'blocks' | 'edges' | 'patches', number[]> & { faces: number[][] };

function originsOf(before: BlockMeshDescription, wanted: BlockMeshDescription): Origins {
  const match = (old: readonly Written[], next: readonly Written[]): number[] => {
    const places = new Map(old.map(({ items }, i) => [items, i]));
    return next.map(({ items }) => (items && places.get(items)) ?? -1);
  };
  const patches = match(before.patches, wanted.patches);
  const writtenVertices = wanted.vertices.map((_, i) => wanted.writtenVertices[i] ?? {});
  return {
    vertices: match(before.writtenVertices, writtenVertices),
    blocks: match(before.blocks, wanted.blocks),
    edges: match(before.edges, wanted.edges),
    patches,
    faces: wanted.patches.map(({ faces }, i) => match(before.patches[patches[i]]?.faces ?? [], faces)),
  };
}

/** The `$name` that other vertices use for a coordinate. A new vertex in line with them uses it too. */
function coordinateNames({ files, description }: MeshText): Map<string, string> {
  const names = new Map<string, string>();
  for (const { items: [list] = [] } of description.writtenVertices) {
    if (list?.kind !== 'list' || list.via) continue;
    list.items.forEach((item, axis) => {
      const isAlone = item.via && list.items.filter(({ via }) => via === item.via).length === 1;
      const text = item.via && isAlone ? textAt(files, item.via) : '';
      if (item.kind === 'number' && /^-?\$/.test(text)) names.set(`${axis} ${formatNumber(item.value)}`, text);
    });
  }
  return names;
}

function planRewrite(current: MeshText, wanted: BlockMeshDescription, origins: Origins): Rewrite {
  const { files, dictionary, description: old } = current;
  const rewrite = new Rewrite(files);
  const formOf = <T extends Written>(tokens: (element: T) => Token[]): ListForm<T> => ({
    text: (element) => formatTokens(tokens(element)),
    update: (before, after, via) => rewrite.tokens(before.items ?? [], tokens(before), tokens(after), via),
  });
  const list = <T extends Written>(
    key: string,
    from: readonly T[],
    to: readonly T[],
    at: number[],
    form: ListForm<T>,
  ): void => {
    if (from.length + to.length > 0) rewrite.list(dictionary.get(key).items, from, to, at, form);
  };

  const names = coordinateNames(current);
  const pointsOf = ({ vertices, writtenVertices }: BlockMeshDescription): (Written & { point: string[] })[] =>
    vertices.map((point, i) => ({ ...writtenVertices[i], point: numbers(point) }));
  list('vertices', pointsOf(old), pointsOf(wanted), origins.vertices, {
    ...formOf(({ point }) => [point]),
    text: ({ point }) => formatTokens([point.map((value, axis) => names.get(`${axis} ${value}`) ?? value)]),
  });
  list('blocks', old.blocks, wanted.blocks, origins.blocks, formOf(blockTokens));
  list('edges', old.edges, wanted.edges, origins.edges, formOf(edgeTokens));

  const isOld = dictionary.has('patches');
  const faceForm: ListForm<PatchDescription['faces'][number]> = {
    ...formOf(faceTokens),
    // A face that is written as (block side) depends on the numbering of the blocks too.
    update: (before, after, via) => {
      const [item] = before.items ?? [];
      const isStale = item.kind === 'list' && item.items.length === 2 && origins.blocks.some((at, i) => at !== i);
      rewrite.tokens(before.items ?? [], isStale ? [] : faceTokens(before), faceTokens(after), via);
    },
  };
  list(isOld ? 'patches' : 'boundary', old.patches, wanted.patches, origins.patches, {
    text: isOld ? formatOldPatch : formatPatch,
    update: (before, after, outer) => {
      const items = before.items ?? [];
      const body = items[1].kind === 'dictionary' ? items[1] : undefined;
      const via = outer ?? body?.via;
      const part = (key: string, otherwise: readonly Item[]): readonly Item[] =>
        body?.dictionary.get(key).items ?? otherwise;
      rewrite.tokens([items[body ? 0 : 1]], [before.name], [after.name], outer);
      rewrite.tokens(part('type', [items[0]]), [before.type], [after.type], via);
      const at = origins.faces[wanted.patches.indexOf(after)];
      rewrite.list(part('faces', items.slice(2)), before.faces, after.faces, at, faceForm, via);
    },
  });
  return rewrite;
}

/** Adds the lists that are about to be needed. Old `patches` cannot hold a pair of cyclics, and become `boundary`. */
function withRoomFor({ files, dictionary, description }: MeshText, wanted: BlockMeshDescription): CaseFiles {
  const { name: file } = dictionary;
  let result = files;
  const old = dictionary.exact('patches');
  if (old && [...description.patches, ...wanted.patches].some(({ type }) => type === 'cyclic')) {
    const text = `boundary\n${formatColumn(description.patches.map(formatPatch))};`;
    result = applyEdits(result, [{ source: old.source, text }]);
  }
  if (wanted.edges.length > 0 && !dictionary.exact('edges')) result = setEntry(result, file, ['edges'], '()');
  if (wanted.patches.length > 0 && !old && !dictionary.exact('boundary'))
    result = setEntry(result, file, ['boundary'], '()');
  return result;
}

function withSettings(
  { files, dictionary: { name: file }, description }: MeshText,
  wanted: BlockMeshDescription,
): CaseFiles {
  let result = files;
  wanted.patches.forEach(({ name, neighbourPatch }, i) => {
    const path = ['boundary', name, 'neighbourPatch'];
    if (neighbourPatch === description.patches[i]?.neighbourPatch) return;
    result = neighbourPatch ? setEntry(result, file, path, neighbourPatch) : removeEntry(result, file, path);
  });
  const keys = ['name', 'type'] as const;
  if (keys.every((key) => wanted.defaultPatch[key] === description.defaultPatch[key])) return result;
  return keys.reduce((edited, key) => setEntry(edited, file, ['defaultPatch', key], wanted.defaultPatch[key]), result);
}

/** All that a description says, as words. */
function wordsOf({ vertices, blocks, edges, patches }: BlockMeshDescription): string[] {
  const tokens = [
    ...vertices.map(numbers),
    ...blocks.flatMap((block) => blockTokens({ ...block, items: undefined })),
    ...edges.flatMap(edgeTokens),
    ...patches.map(formatPatch),
  ];
  return formatTokens(tokens).split(/[\s()]+/);
}

const listMacros = (files: CaseFiles, obstacles: readonly Obstacle[]): string =>
  [...new Set(obstacles.map(({ via }) => describeMacro(files, via)))].slice(0, 4).join(', ');

const macrosOf = (obstacles: readonly Obstacle[]): Source[] => obstacles.map(({ via }) => via);

/** Changes variables in place of their uses, if that brings only wanted changes. */
function preferringVariables(
  current: MeshText,
  wanted: BlockMeshDescription,
  obstacles: readonly Obstacle[],
): MeshText {
  const { edits } = throughVariables(current.files, current.dictionary, obstacles);
  const [before, target] = [wordsOf(current.description), wordsOf(wanted)];
  if (edits.length === 0 || before.length !== target.length) return current;
  try {
    const tried = readMeshText(applyEdits(current.files, edits));
    return wordsOf(tried.description).every((word, i) => word === before[i] || word === target[i]) ? tried : current;
  } catch (error) {
    if (error instanceof CaseError) return current;
    throw error;
  }
}

/**
 * Makes the text say exactly `wanted`, which was derived from `start.description`. A variable stays if changing its
 * definition does the job. Otherwise its use is replaced by a number, and `notices` says so.
 */
export function writeDescription(start: MeshText, wanted: BlockMeshDescription, notices?: ProblemList): CaseFiles {
  const origins = originsOf(start.description, wanted);
  const roomy = withRoomFor(start, wanted);
  let current = roomy === start.files ? start : readMeshText(roomy);
  current = preferringVariables(current, wanted, planRewrite(current, wanted, origins).obstacles);
  let rewrite = planRewrite(current, wanted, origins);
  if (rewrite.obstacles.length > 0) {
    const message = `Where this edit needed other values, numbers replace ${listMacros(current.files, rewrite.obstacles)}.`;
    notices?.add({ severity: 'notice', message });
    current = readMeshText(applyEdits(current.files, writtenOut(current.dictionary, macrosOf(rewrite.obstacles))));
    rewrite = planRewrite(current, wanted, origins);
  }
  const files = withSettings(readMeshText(applyEdits(current.files, rewrite.edits)), wanted);
  if (wordsOf(readMeshText(files).description).join(' ') === wordsOf(wanted).join(' ')) return files;
  const remedy = 'Make this change in the text.';
  return fail(
    'The way that blockMeshDict is written keeps a form from making this change.',
    start.description.source,
    remedy,
  );
}

/**
 * Moves points. A coordinate that comes from a variable changes the variable, so that all else that uses it moves too.
 * One that comes from a formula is refused, with a fix that writes the formula's value out.
 */
export function writeMoves(start: MeshText, wanted: BlockMeshDescription, notices?: ProblemList): CaseFiles {
  const { files, dictionary } = start;
  const { edits, obstacles } = planRewrite(start, wanted, originsOf(start.description, wanted));
  const { edits: definitions, left } = throughVariables(files, dictionary, obstacles);
  if (left.length > 0) {
    throw new CaseError([
      {
        severity: 'error',
        message: `This point comes from ${listMacros(files, left)}, which cannot follow it there.`,
        remedy: 'Change the variables, or replace it with numbers.',
        source: left[0].via,
        fix: { label: 'Replace with numbers', edits: writtenOut(dictionary, macrosOf(left)) },
      },
    ]);
  }
  if (obstacles.length > 0) {
    const message = `Changed ${listMacros(files, obstacles)}, and with it everything else that uses it.`;
    notices?.add({ severity: 'notice', message });
  }
  return applyEdits(files, [...edits, ...definitions]);
}
