import type { ReactNode } from 'react';
import type { CaseFiles } from '../../foam/caseFiles';
import { boundsOf, type Vec3 } from '../../mesh/vec3';
import { blocksOf, boundariesOf, patchNameOf } from './model';
import { drawingOf, pathOf } from './overlay/drawing';

const [WIDTH, HEIGHT, MARGIN] = [150, 56, 3];

/** A small picture of a case's blocks and patches. */
export function Sketch({ files }: { readonly files: CaseFiles }): ReactNode {
  const { blocks } = blocksOf(files);
  if (!blocks) return null;
  const { patches } = boundariesOf(files);
  const { edges, sides } = drawingOf(blocks);
  const slanted = ([x, y, z]: Vec3): Vec3 => (blocks.slab ? [x, -y, 0] : [x - 0.4 * z, 0.3 * z - y, 0]);
  const { min, max } = boundsOf(edges.flatMap(({ points }) => points.flatMap(slanted)));
  const scale = Math.min((WIDTH - 2 * MARGIN) / (max[0] - min[0]), (HEIGHT - 2 * MARGIN) / (max[1] - min[1]));
  const place = (point: Vec3): number[] =>
    [WIDTH, HEIGHT].map((size, i) => size / 2 + scale * (slanted(point)[i] - (min[i] + max[i]) / 2));
  return (
    <svg className="editor-sketch" viewBox={`0 0 ${WIDTH} ${HEIGHT}`} aria-hidden="true">
      <path d={edges.map(({ points }) => pathOf(points.map(place))).join('')} />
      {sides.toReversed().map(({ key, side, points }) => (
        <path
          key={key}
          data-kind={patches.find(({ name }) => name === patchNameOf(blocks, side))?.kind}
          d={pathOf(points.map(place))}
        />
      ))}
    </svg>
  );
}
