// Making patches, and giving them their kinds and conditions.
import type { CaseFiles } from '../../foam/caseFiles';
import { applyEdits, formatEntry, removeEntry, setEntry } from '../../foam/edit';
import { FoamCase } from '../../foam/foamCase';
import { formatItems } from '../../foam/items';
import { fail, type ProblemList } from '../../foam/problem';
import { spanning } from '../../foam/syntax';
import { boundaryConditions } from '../../fv/boundary';
import type { PatchDescription, PatchFace } from '../../mesh/block/description';
import { hasPolyMesh } from '../../mesh/polyMeshFiles';
import { distance, dot, mean, minus, plus, type Vec3 } from '../../mesh/vec3';
import { assignFaces, type Face } from '../blocks/faces';
import type { Layout } from '../blocks/layout';
import { editBlocks, editMesh } from '../editMesh';
import { isPlain } from '../text/macros';
import { textAt } from '../text/rewrite';
import { applyKinds } from './applyKinds';
import { MOTION_FIELDS } from './conditions';
import { type CaseField, caseFields, conditionOf, writeCondition, zeroOf } from './fields';
import { KINDS, type Kind, kindOf } from './kinds';
import { BOUNDARY_FILE, type CasePatch, casePatches } from './patches';

/** What is wrong with a name for a patch, if anything. */
export function nameProblem(name: string, patches: readonly { readonly name: string }[]): string | undefined {
  if (!/^[A-Za-z_][\w.-]{0,63}$/.test(name)) return 'Start with a letter, and use only letters, digits, _ . and -.';
  return patches.some((patch) => patch.name === name) ? `There is a patch named '${name}' already.` : undefined;
}

export function unusedName(stem: string, patches: readonly { readonly name: string }[]): string {
  let name = stem;
  for (let n = 2; nameProblem(name, patches); n++) name = `${stem}${n}`;
  return name;
}

export const patchNamed = (patches: readonly CasePatch[], name: string): CasePatch =>
  patches.find((patch) => patch.name === name) ?? fail(`There is no patch '${name}'.`);

/** The patch that newly exposed sides should join: a plain wall, or a new one. */
export function wallPatchName(files: CaseFiles): string {
  const foamCase = new FoamCase(files);
  const [fields, patches] = [caseFields(foamCase), casePatches(foamCase)];
  const walls = patches.filter((patch) => ['wall', 'slip', 'free'].includes(kindOf(fields, patch)));
  return (walls.find(({ name }) => name === 'walls') ?? walls[0])?.name ?? unusedName('walls', patches);
}

/** The flat patches of the same size that face the other way. */
export function oppositesOf(patch: CasePatch, patches: readonly CasePatch[]): CasePatch[] {
  const { normal, area = 0 } = patch;
  return patches.filter(
    (other) =>
      normal &&
      other.normal &&
      dot(normal, other.normal) < 1e-6 - 1 &&
      Math.abs((other.area ?? 0) - area) < 1e-4 * area,
  );
}

/** The faces of `patch`, in the order of those that they lie opposite. */
function facing({ vertices }: Layout, patch: PatchDescription, model: PatchDescription): readonly PatchFace[] {
  const centreOf = (face: PatchFace): Vec3 => mean(face.vertices.map((label) => vertices[label]));
  const shift = minus(mean(patch.faces.map(centreOf)), mean(model.faces.map(centreOf)));
  const ordered = model.faces.map((face) => {
    const gap = (other: PatchFace): number => distance(centreOf(other), plus(centreOf(face), shift));
    return patch.faces.reduce((best, other) => (gap(other) < gap(best) ? other : best));
  });
  const isReordering =
    new Set(ordered).size === patch.faces.length && ordered.some((face, i) => face !== patch.faces[i]);
  return isReordering ? ordered.map((face) => ({ vertices: face.vertices })) : patch.faces;
}

type Retyping = ReadonlyMap<string, Pick<CasePatch, 'type' | 'neighbourPatch'>>;

function retyped(layout: Layout, types: Retyping): Layout {
  const patches = layout.patches.map((patch) => ({ ...patch, ...types.get(patch.name) }));
  const [first, second] = patches.filter(({ name, type }) => types.has(name) && type === 'cyclic');
  if (second) second.faces = facing(layout, second, first);
  const { defaultPatch } = layout;
  const fallback = patches.some(({ name }) => name === defaultPatch.name) ? undefined : types.get(defaultPatch.name);
  if (fallback?.neighbourPatch)
    fail('The default patch cannot be periodic.', undefined, 'Move its faces to a new patch first.');
  return { ...layout, patches, defaultPatch: { ...defaultPatch, type: fallback?.type ?? defaultPatch.type } };
}

function retypeReadyMesh(foamCase: FoamCase, types: Retyping): CaseFiles {
  const { items } = foamCase.dictionary(BOUNDARY_FILE).read('').list();
  const edits = items.flatMap((name, i) => {
    const [body, wanted] = [items[i + 1], 'text' in name && types.get(name.text)];
    if (!wanted || body?.kind !== 'dictionary') return [];
    const [nFaces, startFace] = ['nFaces', 'startFace'].map((keyword) => body.dictionary.get(keyword).text);
    const { type, neighbourPatch } = wanted;
    const settings = { type, nFaces, startFace, ...(neighbourPatch && { neighbourPatch }) };
    return { source: spanning(name.source, body.source), text: formatEntry(formatItems([name]), settings, '    ') };
  });
  return applyEdits(foamCase.files, edits);
}

function partnerFor(patch: CasePatch, patches: readonly CasePatch[], name?: string): CasePatch {
  if (name !== undefined && name !== patch.name) return patchNamed(patches, name);
  const remedy = 'Give each of the two sides a patch of its own, of the same shape and size.';
  return (
    oppositesOf(patch, patches)[0] ??
    fail(`No patch lies opposite '${patch.name}' to be its periodic partner.`, undefined, remedy)
  );
}

/**
 * Gives a patch the type, and every field the condition, that go with a kind. A periodic patch takes `partner`, or the
 * patch opposite it, along. A partner that is left behind becomes a wall.
 */
export function setKind(files: CaseFiles, name: string, kind: Kind, partner?: string): CaseFiles {
  const foamCase = new FoamCase(files);
  const patches = casePatches(foamCase);
  const patch = patchNamed(patches, name);
  const chosen = kind === 'periodic' ? [patch, partnerFor(patch, patches, partner)] : [patch];
  const left = patches.filter((other) => chosen.some(({ neighbourPatch }) => neighbourPatch === other.name));
  const kinds = new Map<string, Kind>([
    ...left.map((other) => [other.name, 'wall'] as const),
    ...chosen.map((other) => [other.name, kind] as const),
  ]);
  const types: Retyping = new Map(
    [...kinds].map(([key, own]) => {
      const neighbourPatch = own === 'periodic' ? chosen.find((other) => other.name !== key)?.name : undefined;
      return [key, { type: KINDS[own].type, neighbourPatch }];
    }),
  );
  const result = hasPolyMesh(files)
    ? retypeReadyMesh(foamCase, types)
    : editBlocks(files, (layout) => retyped(layout, types));
  // A wall that starts or stops moving keeps its temperature and its wall functions.
  const before = kindOf(caseFields(foamCase), patch);
  const staysWall =
    before !== kind && patch.type === 'wall' && KINDS[before].type === 'wall' && KINDS[kind].type === 'wall';
  const where = (field: CaseField, other: CasePatch): boolean =>
    kinds.has(other.name) && (!staysWall || MOTION_FIELDS.includes(field.name) || !conditionOf(field, other));
  return applyKinds(result, { kinds, where });
}

/** Moves faces into a patch. If there is none of that name, it is made, with the given kind. */
export function assignPatch(
  files: CaseFiles,
  faces: readonly Face[],
  name: string,
  kind?: Kind,
  notices?: ProblemList,
): CaseFiles {
  const isNew = !casePatches(new FoamCase(files)).some((patch) => patch.name === name);
  const problem = isNew && nameProblem(name, []);
  if (problem) fail(`'${name}' cannot name a patch.`, undefined, problem);
  if (faces.length === 0) fail('A patch needs at least one face.');
  const result = editMesh(files, assignFaces(faces, name), notices);
  return isNew && kind ? setKind(result, name, kind) : result;
}

function locate(files: CaseFiles, fieldName: string, patchName: string): [CaseField, CasePatch] {
  const foamCase = new FoamCase(files);
  const field =
    caseFields(foamCase).find(({ name }) => name === fieldName) ?? fail(`There is no field '${fieldName}'.`);
  return [field, patchNamed(casePatches(foamCase), patchName)];
}

/** Conditions that OpenFOAM reads without a `value`. */
const WITHOUT_VALUE =
  /^(zeroGradient|noSlip|slip|symmetry|symmetryPlane|empty|wedge|cyclic|fixedGradient|uniformFixedValue)$/;

/** Changes the type of one field's condition. Settings that the new type shares with the old one stay. */
export function setConditionType(files: CaseFiles, fieldName: string, patchName: string, type: string): CaseFiles {
  const [field, patch] = locate(files, fieldName, patchName);
  const old = conditionOf(field, patch);
  const value = old?.exact('value')?.text ?? field.level;
  const plain = (value.startsWith('uniform ') ? value : field.level).replace('uniform ', '');
  const startOf = (keyword: string, kind: string): string => {
    if (kind === 'formula') return `"${field.type === 'vector' ? `vector${plain.replaceAll(' ', ', ')}` : plain}"`;
    if (kind === 'function') return `constant ${plain}`;
    return /gradient/i.test(keyword) ? zeroOf(field.type) : value;
  };
  const settings = (boundaryConditions.get(type).parameters ?? []).flatMap(({ keyword, kind, example, optional }) => {
    const text = old?.exact(keyword)?.text ?? (optional ? undefined : (example ?? startOf(keyword, kind)));
    return text === undefined ? [] : [[keyword, text]];
  });
  const condition = { type, ...Object.fromEntries(settings), ...(!WITHOUT_VALUE.test(type) && { value }) };
  return writeCondition(files, field.path, patch.name, condition);
}

/** Changes one setting of a condition, for this patch alone even if it shares its entry with a group or a pattern. */
export function setConditionValue(
  files: CaseFiles,
  fieldName: string,
  patchName: string,
  keyword: string,
  text?: string,
): CaseFiles {
  const [field, patch] = locate(files, fieldName, patchName);
  const old = conditionOf(field, patch) ?? fail(`'${fieldName}' has no condition on '${patchName}'.`);
  const place = ['boundaryField', patch.name];
  const own = field.dictionary.subDict('boundaryField').exact(patch.name);
  const isWrittenHere = own?.source.file === field.path;
  const copy = Object.fromEntries(old.entries.map((entry) => [entry.keyword, entry.text]));
  const result = isWrittenHere ? files : setEntry(files, field.path, place, copy);
  return text === undefined
    ? removeEntry(result, field.path, [...place, keyword])
    : setEntry(result, field.path, [...place, keyword], text);
}

/** Changes one component of a uniform setting. Where a variable gives that number, the variable changes. */
export function setConditionNumber(
  files: CaseFiles,
  fieldName: string,
  patchName: string,
  keyword: string,
  component: number,
  value: number,
): CaseFiles {
  const [field, patch] = locate(files, fieldName, patchName);
  const items = conditionOf(field, patch)?.exact(keyword)?.items ?? [];
  const last = items.at(-1);
  const parts = last?.kind === 'list' ? last.items : items.slice(-1);
  const item = parts[component] ?? fail(`'${keyword}' has no number to change on '${patchName}'.`);
  const via = last?.via ?? item.via;
  // `$internalField` stands for "as it starts", and the start is not meant to change with it.
  if (via && isPlain(files, item) && !textAt(files, via).includes('internalField')) {
    return applyEdits(files, [{ source: item.source, text: String(value) }]);
  }
  const numbers = parts.map((part) => (part === item ? String(value) : formatItems([part]))).join(' ');
  const text = `${formatItems(items.slice(0, -1))} ${last?.kind === 'list' ? `(${numbers})` : numbers}`;
  return setConditionValue(files, fieldName, patchName, keyword, text.trim());
}
