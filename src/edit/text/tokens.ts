// The parts of a blockMeshDict as they would be written afresh.
import type { Block, CurvedEdge, Grading, PatchDescription, PatchFace } from '../../mesh/block/description';
import { formatGrading, formatNumber } from '../../mesh/block/grading';

/** A word, or a list in brackets. */
export type Token = string | readonly Token[];

export const formatToken = (token: Token): string => (typeof token === 'string' ? token : `(${formatTokens(token)})`);
export const formatTokens = (tokens: readonly Token[]): string => tokens.map(formatToken).join(' ');

export const numbers = (values: readonly number[]): string[] => values.map(formatNumber);

const gradingToken = (grading: Grading): Token =>
  grading.length === 1
    ? formatGrading(grading)
    : grading.map(({ length, cells, ratio }) => numbers([length, cells, ratio]));

/** A block that is written with twelve gradings keeps that form. */
export function blockTokens({ vertices, zone, counts, gradings, items }: Block): Token[] {
  const written = items?.at(-1);
  const all = gradings.map(gradingToken);
  const isSimple =
    !(written?.kind === 'list' && written.items.length === 12) &&
    all.every((token, edge) => formatToken(token) === formatToken(all[edge - (edge % 4)]));
  const grading = isSimple ? ['simpleGrading', [all[0], all[4], all[8]]] : ['edgeGrading', all];
  return ['hex', numbers(vertices), ...(zone ? [zone] : []), numbers(counts), ...grading];
}

export function edgeTokens(edge: CurvedEdge): Token[] {
  const ends = numbers([edge.from, edge.to]);
  switch (edge.kind) {
    case 'arc':
      return ['arc', ...ends, numbers(edge.through)];
    case 'arcAbout':
      return ['arc', ...ends, 'origin', ...numbers(edge.flatness === 1 ? [] : [edge.flatness]), numbers(edge.origin)];
    case 'arcByAngle':
      return ['arc', ...ends, formatNumber(edge.degrees), numbers(edge.axis)];
    default:
      return [edge.kind, ...ends, edge.points.map(numbers)];
  }
}

export const faceTokens = ({ vertices }: PatchFace): Token[] => [numbers(vertices)];

const facesText = ({ faces }: PatchDescription): string => formatToken(faces.flatMap(faceTokens));

/** An entry of `boundary`. Its first line is not indented. */
export function formatPatch(patch: PatchDescription): string {
  const partner = patch.neighbourPatch ? [`neighbourPatch  ${patch.neighbourPatch};`] : [];
  const faces =
    patch.faces.length > 3
      ? ['faces', '(', ...patch.faces.map((face) => `    ${formatTokens(faceTokens(face))}`), ');']
      : [`faces           ${facesText(patch)};`];
  const body = [`type            ${patch.type};`, ...partner, ...faces];
  return [patch.name, '{', ...body.map((line) => `    ${line}`), '}'].join('\n');
}

/** An entry of the old `patches`. */
export const formatOldPatch = (patch: PatchDescription): string => `${patch.type} ${patch.name} ${facesText(patch)}`;

export const indented = (text: string, indent = '    '): string => text.replace(/^(?=.)/gm, indent);

/** A list with one element on each line. */
export const formatColumn = (elements: readonly string[]): string =>
  `(\n${elements.map((element) => `${indented(element)}\n`).join('')})`;
