import { between, type Vec3, vectorAt } from '../mesh/vec3';
import { StrokeList } from './strokes';
import type { Triangles } from './surface';

/**
 * The lines between `bands` equal bands of values from 0 to 1, by marching triangles.
 * Each stroke's value is its level.
 */
export function contourLines(
  { positions, triangles }: Triangles,
  values: ArrayLike<number>,
  bands: number,
): Float32Array {
  const strokes = new StrokeList();
  const bandOf = new Uint8Array(values.length);
  // The margin keeps round-off in a uniform region, which often lies on a level, from drawing lines.
  const margin = 1e-5;
  for (let v = 0; v < bandOf.length; v++) bandOf[v] = Math.max(0, Math.min(bands - 1, (values[v] + margin) * bands));
  for (let i = 0; i < triangles.length; i += 3) {
    if (bandOf[triangles[i]] === bandOf[triangles[i + 2]] && bandOf[triangles[i + 1]] === bandOf[triangles[i + 2]])
      continue;
    const lowest = Math.min(bandOf[triangles[i]], bandOf[triangles[i + 1]], bandOf[triangles[i + 2]]);
    const highest = Math.max(bandOf[triangles[i]], bandOf[triangles[i + 1]], bandOf[triangles[i + 2]]);
    for (let band = lowest + 1; band <= highest; band++) {
      const ends: Vec3[] = [];
      for (let edge = 0; edge < 3; edge++) {
        const a = triangles[i + edge];
        const b = triangles[i + ((edge + 1) % 3)];
        if (bandOf[a] < band === bandOf[b] < band) continue;
        const share = (band / bands - margin - values[a]) / (values[b] - values[a]);
        ends.push(between(vectorAt(positions, a), vectorAt(positions, b), share));
      }
      strokes.add(ends[0], ends[1], band / bands);
    }
  }
  return strokes.finish();
}
