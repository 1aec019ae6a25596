import { spawnSync } from 'node:child_process';

function installed(debianPackage: string, ending: string): string {
  const paths = spawnSync('dpkg', ['-L', debianPackage], { encoding: 'utf8', maxBuffer: 2 ** 26 }).stdout?.split('\n');
  const found = paths?.find((path) => path.endsWith(ending));
  if (!found) throw new Error(`These checks need Debian's package ${debianPackage}.`);
  return found;
}

export const examplesFolder = () => process.env.FOAM_TUTORIALS ?? installed('openfoam-examples', '/examples');

const env = {
  ...process.env,
  WM_PROJECT_DIR: process.env.WM_PROJECT_DIR ?? installed('openfoam', 'share/openfoam'),
  // Containers often have one user and few cores.
  OMPI_ALLOW_RUN_AS_ROOT: '1',
  OMPI_ALLOW_RUN_AS_ROOT_CONFIRM: '1',
  OMPI_MCA_rmaps_base_oversubscribe: '1',
};

export function tryOpenFoam(folder: string, program: string, ...args: string[]) {
  const { status, stdout, stderr, error } = spawnSync(program, args, {
    cwd: folder,
    env,
    encoding: 'utf8',
    maxBuffer: 2 ** 30,
  });
  return { ok: status === 0, log: `${stdout}${stderr}${error ?? ''}` };
}

/** Runs a program in a case folder, and returns its log. */
export function openFoam(folder: string, program: string, ...args: string[]): string {
  const { ok, log } = tryOpenFoam(folder, program, ...args);
  if (!ok) throw new Error(`${program} failed:\n${log.slice(-1500)}`);
  return log;
}
