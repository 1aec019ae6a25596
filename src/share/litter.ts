import { isTimeName } from '../foam/foamCase';

/** What is never part of a case, wherever it lies. */
const ANYWHERE: readonly (readonly [RegExp, string])[] = [
  [/(^|\/)(__MACOSX|Thumbs\.db|desktop\.ini)(\/|$)|Zone\.Identifier$/, 'left by the operating system'],
  [/(^|\/)\.[^/.]/, 'hidden'],
  [/(~|\.(bak|old|swp|save|rej)|#| - Copy| copy)$/, 'a backup'],
  [/(^|\/)processors?\d+[^/]*\//, 'one rank of a parallel run: reconstructPar joins these'],
];

/** By path inside the case. */
const IN_CASE: readonly (readonly [RegExp, string])[] = [
  [/^logs?([./]|$)|\.(log|out|err)$/, 'a log'],
  [/^(postProcessing|VTK|dynamicCode|EnSight)\/|\.(foam|OpenFOAM)$/, 'the output of another program'],
  [
    /(^|\/)(All[\w.-]*|Make\/.*|Makefile)$|\.(sh|py|bat|cmd|ps1|slurm|sbatch|so|exe)$/,
    'a script: Froth runs none, and writes its own on export',
  ],
  [/^constant\/(triSurface|geometry|extendedFeatureEdgeMesh)\//, 'a surface for a mesher other than blockMesh'],
  [/^constant\/polyMesh\/sets\//, 'a set, which Froth does not use'],
];

const firstReason = (rules: typeof ANYWHERE, path: string): string | undefined =>
  rules.find(([pattern]) => pattern.test(path))?.[1];

/** Why a file is left out before the case has even been found, if it is. */
export const whyLitter = (path: string): string | undefined => firstReason(ANYWHERE, path);

/** Why a file inside a case is left out, if it is. */
export const whyIgnored = (path: string): string | undefined => whyLitter(path) ?? firstReason(IN_CASE, path);

/** Whether a path lies where OpenFOAM looks, or is the case's own notes. Other files count only if they are included. */
export function isInCaseLayout(path: string): boolean {
  const [folder, inside] = path.split('/');
  if (inside === undefined) return path.endsWith('.md');
  return ['system', 'constant', '0.orig', '0.org'].includes(folder) || isTimeName(folder);
}
