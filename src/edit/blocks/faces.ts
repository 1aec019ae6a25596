// Which patch each outer side belongs to.
import { fail } from '../../foam/problem';
import type { PatchDescription } from '../../mesh/block/description';
import { faceKey, formatLabels, hasArea, sidesByFace } from '../../mesh/block/topology';
import { type Layout, type LayoutChange, outerSides } from './layout';

export type Face = readonly number[];

/** Adds faces to a patch, which is made as a wall if there is none of that name. */
export function withFaces(layout: Layout, name: string, faces: readonly Face[]): Layout {
  if (faces.length === 0) return layout;
  const at = layout.patches.findIndex((patch) => patch.name === name);
  const patch: PatchDescription = layout.patches[at] ?? { name, type: 'wall', faces: [] };
  const grown = { ...patch, faces: [...patch.faces, ...faces.map((vertices) => ({ vertices }))] };
  return { ...layout, patches: at < 0 ? [...layout.patches, grown] : layout.patches.with(at, grown) };
}

export function withoutFaces(layout: Layout, isDropped: (vertices: Face) => boolean): Layout {
  const patches = layout.patches.map((patch) => ({
    ...patch,
    faces: patch.faces.filter(({ vertices }) => !isDropped(vertices)),
  }));
  return { ...layout, patches };
}

/** Takes the faces that are gone, or now lie between two blocks, out of their patches. */
export function withOuterFacesOnly(layout: Layout): Layout {
  const sides = sidesByFace(layout.blocks);
  return withoutFaces(layout, (vertices) => {
    const count = sides.get(faceKey(vertices))?.length ?? 0;
    return count === 0 || (count > 1 && hasArea(vertices));
  });
}

export const assignFaces =
  (faces: readonly Face[], name: string): LayoutChange =>
  (layout) => {
    const outer = new Map(outerSides(layout).map((side) => [faceKey(side.vertices), side]));
    const sides = faces.map(
      (face) => outer.get(faceKey(face)) ?? fail(`The face ${formatLabels(face)} is not on the outside of the mesh.`),
    );
    const moving = [...new Set(sides)].filter(({ patch }) => patch?.name !== name).map(({ vertices }) => vertices);
    const keys = new Set(moving.map(faceKey));
    const left = withoutFaces(layout, (vertices) => keys.has(faceKey(vertices)));
    const isDefault = name === layout.defaultPatch.name && !layout.patches.some((patch) => patch.name === name);
    return isDefault ? left : withFaces(left, name, moving);
  };

/** Removes the patches, curved edges and vertices that an edit has left without a use, and numbers the rest anew. */
export function withoutLeftovers(before: Layout, after: Layout): Layout {
  const wasEmpty = new Set(before.patches.flatMap(({ items, faces }) => (faces.length === 0 ? [items] : [])));
  const filled = after.patches.filter(({ faces, items }) => faces.length > 0 || wasEmpty.has(items));
  const gone = new Set(after.patches.flatMap((patch) => (filled.includes(patch) ? [] : patch.name)));
  const [wasUsed, isUsed] = [before, after].map(({ blocks }) => new Set(blocks.flatMap(({ vertices }) => vertices)));
  const kept = [...after.vertices.keys()].filter((label) => isUsed.has(label) || !wasUsed.has(label));
  const labels = new Map(kept.map((label, i) => [label, i]));
  const renumber = (label: number): number => labels.get(label) ?? -1;
  return {
    ...after,
    vertices: kept.map((label) => after.vertices[label]),
    writtenVertices: kept.flatMap((label) => after.writtenVertices[label] ?? []),
    blocks: after.blocks.map((block) => ({ ...block, vertices: block.vertices.map(renumber) })),
    edges: after.edges
      .filter(({ from, to }) => labels.has(from) && labels.has(to))
      .map((edge) => ({ ...edge, from: renumber(edge.from), to: renumber(edge.to) })),
    patches: filled.map((patch) => ({
      ...patch,
      ...(gone.has(patch.neighbourPatch ?? '') && { type: 'wall', neighbourPatch: undefined }),
      faces: patch.faces.map((face) => ({ ...face, vertices: face.vertices.map(renumber) })),
    })),
  };
}
