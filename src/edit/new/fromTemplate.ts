import type { CaseFiles } from '../../foam/caseFiles';
import { formatEntry, setEntry } from '../../foam/edit';
import { foamHeader } from '../../foam/header';
import { fail } from '../../foam/problem';
import { checkSize } from '../../mesh/block/blockMesh';
import { applications } from '../../simulation/applications';
import { brief } from '../boundary/conditions';
import { writeCondition } from '../boundary/fields';
import { KINDS, type Kind } from '../boundary/kinds';
import { completeCase } from '../newCase';
import { isGasSolver, SOUND_IN_AIR } from '../scales';
import { readMeshText } from '../text/meshText';
import { TEMPLATES, type Template, type Values } from './templates';

export interface NewCase {
  readonly template: string;
  readonly application?: string;
  /** The template's dimensions, where they differ from its own. */
  readonly values?: Values;
  /** Of the inlet or the lid. */
  readonly speed?: number;
  readonly reynolds?: number;
  readonly turbulence?: string;
}

const AIR_DENSITY = 1.16;
const [COLD, HOT] = ['uniform 300', 'uniform 310'];

const isClosed = ({ kinds }: Template): boolean => !('inlet' in kinds);

export const defaultSpeed = (template: Template, application: string): number =>
  isGasSolver(application) ? (isClosed(template) ? 100 : Math.round((3 * SOUND_IN_AIR) / 100) * 100) : 1;

export const defaultReynolds = (turbulence: string): number => (turbulence === 'laminar' ? 100 : 50_000);

/** Whether a Reynolds or Peclet number sets one of the solver's properties. Gas in a duct is taken as inviscid. */
export function takesReynolds(template: Template, application: string): boolean {
  if (isGasSolver(application)) return isClosed(template);
  const keywords = applications
    .get(application)
    .properties.flatMap(({ parameters }) => parameters.map(({ keyword }) => keyword));
  return application !== 'laplacianFoam' && keywords.some((keyword) => keyword === 'nu' || keyword === 'DT');
}

/** What the template's patches become for a solver that has no sticky walls, or no flow at all. */
function substitutesFor(template: Template, application: string): Partial<Record<Kind, Kind>> {
  const wall = isClosed(template) ? 'fixed' : 'free';
  if (application === 'solidDisplacementFoam') return { inlet: 'fixed', outlet: 'loaded', movingWall: 'loaded', wall };
  if (application === 'laplacianFoam') return { inlet: 'fixed', outlet: 'fixed', movingWall: 'fixed', wall };
  const isIdeal = ['potentialFoam', 'scalarTransportFoam'].includes(application) || isGasSolver(application);
  return isIdeal && !isClosed(template) ? { wall: 'slip' } : {};
}

/** Gives a case something to show: a stream for a scalar to ride on, or a warm patch. */
function enlivened(files: CaseFiles, template: Template, application: string, speed: number): CaseFiles {
  const [driver] = Object.keys(template.kinds);
  let result = files;
  if (!isClosed(template) && application === 'scalarTransportFoam') {
    result = setEntry(result, '0/U', ['internalField'], `uniform (${speed} 0 0)`);
  }
  if (files.has('0/B') && template.id === 'pipe')
    result = new Map(result).set('0/B', (files.get('0/B') ?? '').replaceAll('(0 1 0)', '(1 0 0)'));
  if (!files.has('0/T') || isGasSolver(application)) return result;
  result = writeCondition(result, '0/T', driver, { type: 'fixedValue', value: HOT });
  const coolsWalls = isClosed(template) || application !== 'laplacianFoam';
  return coolsWalls ? writeCondition(result, '0/T', 'walls', { type: 'fixedValue', value: COLD }) : result;
}

function notesFor(template: Template, length: number): string {
  const [patch] = Object.keys(template.kinds);
  const entries = { version: '1', scales: { length: brief(length), patch }, view: { meshLines: 'on' } };
  const lines = Object.entries(entries).map(([keyword, value]) => `${formatEntry(keyword, value)}\n`);
  return [
    foamHeader('dictionary', 'frothDict'),
    '// How Froth presents this case. OpenFOAM does not read this file.',
    ...lines,
  ].join('\n');
}

/** A whole case, ready to run. */
export function caseFromTemplate({ application = 'icoFoam', turbulence = 'laminar', ...choice }: NewCase): CaseFiles {
  const template =
    TEMPLATES.find(({ id }) => id === choice.template) ?? fail(`There is no template '${choice.template}'.`);
  const values = Object.fromEntries(template.dimensions.map(({ key, value }) => [key, choice.values?.[key] ?? value]));
  const { speed = defaultSpeed(template, application), reynolds = defaultReynolds(turbulence) } = choice;
  if (![...Object.values(values), speed, reynolds].every((value) => value > 0 && value < Infinity)) {
    fail('Every size, the speed and the Reynolds number must be above zero.');
  }

  const substitutes = substitutesFor(template, application);
  const kinds = new Map(Object.entries(template.kinds).map(([name, kind]) => [name, substitutes[kind] ?? kind]));
  const types = Object.fromEntries([...kinds].map(([name, kind]) => [name, KINDS[kind].type]));
  const length = template.scale(values);
  let files: CaseFiles = new Map([
    ['system/blockMeshDict', `${foamHeader('dictionary', 'blockMeshDict')}\n${template.format(values, types)}`],
    ['system/frothDict', notesFor(template, length)],
  ]);
  checkSize(readMeshText(files).description);
  if (turbulence !== 'laminar' && applications.get(application).models?.includes('turbulence')) {
    const file = 'constant/turbulenceProperties';
    files = setEntry(setEntry(files, file, ['simulationType'], 'RAS'), file, ['RAS'], {
      RASModel: turbulence,
      turbulence: 'on',
    });
  }
  const nu = (speed * length) / reynolds;
  const viscous = { nu: brief(nu), DT: brief(nu), 'mixture/transport/mu': brief(AIR_DENSITY * nu) };
  const properties = takesReynolds(template, application) ? viscous : {};
  return enlivened(completeCase(files, application, { kinds, speed, properties }), template, application, speed);
}
