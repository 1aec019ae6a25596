import type { CaseFiles } from '../../foam/caseFiles';
import { FoamCase } from '../../foam/foamCase';
import type { Problem } from '../../foam/problem';
import { inspectMesh } from '../../mesh/loadMesh';
import { cellQuality, measureQuality, type Quality, type QualityMeasure } from '../../mesh/quality';
import { meshPicture } from '../../post/picture';
import type { Picture } from '../../post/pictureTypes';
import type { TaskContext } from '../../simulation/worker/protocol';

export interface MeshPreview {
  readonly quality: Quality;
  readonly problems: readonly Problem[];
  readonly picture?: Picture;
}

const CAPTIONS = {
  nonOrthogonality: { label: 'Non-orthogonality', unit: '°' },
  skewness: { label: 'Skewness', unit: '' },
  aspectRatio: { label: 'Aspect ratio', unit: '' },
  volume: { label: 'Cell volume', unit: 'm^3' },
};

/** Colours would otherwise show the round-off of a perfect mesh. */
const withoutNoise = (measure: QualityMeasure, value: number): number =>
  measure === 'volume' ? Math.fround(value) : Math.round(value * 1e4) / 1e4;

/** Meshes a case, and draws the mesh if `drawn` says how. */
export function previewMesh(_: TaskContext, files: CaseFiles, drawn?: 'mesh' | QualityMeasure): MeshPreview {
  const foamCase = new FoamCase(files);
  const { mesh, geometry, faults } = inspectMesh(foamCase);
  const measure = drawn === 'mesh' ? undefined : drawn;
  const values = measure && {
    ...CAPTIONS[measure],
    values: cellQuality(mesh, geometry, measure).map((value) => withoutNoise(measure, value)),
  };
  return {
    quality: measureQuality(mesh, geometry),
    problems: [...faults, ...foamCase.notices.all],
    picture: drawn && meshPicture(mesh, geometry, values),
  };
}
