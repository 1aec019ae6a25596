import type { CaseFiles } from '../foam/caseFiles';
import { FoamCase } from '../foam/foamCase';
import type { Patch } from '../mesh/polyMesh';
import { norm, type Vec3 } from '../mesh/vec3';
import { domainOf, facesOf, isOutOfPlane, memoise } from './domain';
import { type Flow, hasField, readIfPresent } from './flow';
import { Stresses, totalOf } from './forces';
import { faceArea, faceValue, meanOver, total, wallDistance } from './patches';
import { type Quantity, unitOf } from './quantity';

export interface PatchRow {
  readonly name: string;
  readonly area: number;
  /** Of the quantity shown. */
  readonly mean: number;
  /** Positive outwards. */
  readonly flux?: number;
  readonly force?: Vec3;
  /** On walls: the mean shear stress, and the least, mean and greatest y+. */
  readonly shear?: number;
  readonly yPlus?: Vec3;
}

export interface PatchReport {
  readonly rows: readonly PatchRow[];
  readonly quantity: { readonly label: string; readonly unit: string };
  readonly fluxUnit: string;
  /** Whether stresses and forces are per unit density. */
  readonly isKinematic: boolean;
  /** The sums of the inward and the outward face fluxes. */
  readonly balance?: { readonly inflow: number; readonly outflow: number };
}

const caseOf = memoise((files: CaseFiles) => new FoamCase(files));

/** Cmu, if the patch's wall function takes its velocity scale from k, as Cmu^(1/4) sqrt(k), and not from the shear. */
function cmuOf(flow: Flow, { name, groups }: Patch): number | undefined {
  const foamCase = caseOf(flow.files);
  const time = foamCase.times().find((folder) => foamCase.fieldPath('nut', folder.name));
  if (!time || !hasField(flow, 'k') || !hasField(flow, 'nut')) return undefined;
  const condition = foamCase
    .field('nut', time.name)
    .optionalDict('boundaryField')
    ?.findForPatch(name, groups)?.dictionary;
  return condition?.word('type', '').startsWith('nutk') ? condition.scalar('Cmu', 0.09) : undefined;
}

/** What passes through each patch, and what acts on it. */
export async function patchReport(flow: Flow, quantity: Quantity): Promise<PatchReport> {
  const domain = domainOf(flow);
  const phi = hasField(flow, 'phi') ? await flow.read('phi') : undefined;
  const stresses = Stresses.canRead(flow) ? await Stresses.read(flow) : undefined;
  // A solver with no `nu` is laminar, so that its effective viscosity is the molecular one.
  const nu = stresses && ((await readIfPresent(flow, 'nu')) ?? (await readIfPresent(flow, 'nuEff')));
  const patches = flow.mesh.patches.filter((patch) => patch.size > 0 && !isOutOfPlane(patch));

  const k = hasField(flow, 'k') ? await flow.read('k') : undefined;

  const wallMeasures = (patch: Patch, faces: number[]): Pick<PatchRow, 'shear' | 'yPlus'> => {
    if (!stresses || !nu) return {};
    const Cmu = cmuOf(flow, patch);
    const speedAt = (face: number): number =>
      k && Cmu ? Cmu ** 0.25 * Math.sqrt(k.internal[flow.mesh.owner[face]]) : stresses.frictionVelocity(face);
    const yPlus = new Map(
      faces.map((face) => [face, (wallDistance(domain, face) * speedAt(face)) / faceValue(domain, nu, face)]),
    );
    const sorted = Float64Array.from(yPlus.values()).sort();
    const mean = meanOver(domain, faces, (face) => yPlus.get(face) as number);
    return {
      shear: meanOver(domain, faces, (face) => norm(stresses.shear(face))),
      yPlus: Number.isFinite(mean) ? [sorted[0], mean, sorted[sorted.length - 1]] : undefined,
    };
  };
  const rowOf = (patch: Patch): PatchRow => {
    const faces = facesOf(patch);
    return {
      name: patch.name,
      area: total(faces, (face) => faceArea(domain, face)),
      mean: meanOver(domain, faces, (face) => faceValue(domain, quantity.values, face)),
      flux: phi && total(faces, (face) => faceValue(domain, phi, face)),
      force: stresses && patch.type !== 'cyclic' ? totalOf(stresses.loads(faces).force) : undefined,
      ...(patch.type === 'wall' && wallMeasures(patch, faces)),
    };
  };
  const fluxes = phi && patches.flatMap(facesOf).map((face) => faceValue(domain, phi, face));
  return {
    rows: patches.map(rowOf),
    quantity: { label: quantity.label, unit: quantity.unit },
    fluxUnit: phi ? unitOf(phi) : '',
    isKinematic: stresses?.isKinematic ?? false,
    balance: fluxes && {
      inflow: total(fluxes, (flux) => Math.max(-flux, 0)),
      outflow: total(fluxes, (flux) => Math.max(flux, 0)),
    },
  };
}
