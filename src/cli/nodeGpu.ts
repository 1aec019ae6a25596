// WebGPU for Node, through Dawn. The package is large, so it is optional and loaded only when asked for.
import { existsSync, realpathSync } from 'node:fs';
import { delimiter, dirname, join } from 'node:path';
import { fail } from '../foam/problem';

const BROWSERS = ['chromium', 'chromium-browser', 'google-chrome', 'google-chrome-stable'];
const BROWSER_FOLDERS = ['/usr/lib/chromium', '/usr/lib/chromium-browser', '/usr/lib64/chromium-browser'];
/** These guard a browser against a stranger's shaders. Here every index comes from Froth's own tables. */
const DAWN_OPTIONS = ['enable-dawn-features=disable_robustness,disable_workgroup_init'];

/** Dawn lives only as long as its object does. */
let loaded: Promise<GPU> | undefined;

/** The description of SwiftShader, the software Vulkan driver that comes with Chromium. */
function findSwiftShader(): string | undefined {
  const onPath = (process.env.PATH ?? '').split(delimiter).flatMap((bin) => BROWSERS.map((name) => join(bin, name)));
  const browsers = [process.env.FROTH_CHROMIUM ?? '', ...onPath].filter((path) => existsSync(path));
  return [...browsers.map((path) => dirname(realpathSync(path))), ...BROWSER_FOLDERS]
    .map((folder) => join(folder, 'vk_swiftshader_icd.json'))
    .find((path) => existsSync(path));
}

async function load(): Promise<GPU> {
  const { create } = await import('webgpu').catch((error: NodeJS.ErrnoException) =>
    error.code === 'ERR_MODULE_NOT_FOUND'
      ? fail(
          "WebGPU on the command line needs the npm package 'webgpu', which is not installed.",
          undefined,
          'Run `npm install webgpu` where Froth is installed, or use --backend cpu.',
        )
      : fail(`The npm package 'webgpu' did not load: ${error.message}`, undefined, 'Use --backend cpu.'),
  );
  // Without a desktop, Mesa's chooser of displays only prints errors.
  if (!process.env.XDG_RUNTIME_DIR) process.env.NODEVICE_SELECT ??= '1';
  const gpu = create(DAWN_OPTIONS);
  if (process.env.VK_ICD_FILENAMES || (await gpu.requestAdapter())) return gpu;
  const driver = findSwiftShader();
  if (!driver) return gpu;
  process.env.VK_ICD_FILENAMES = driver;
  return create(DAWN_OPTIONS);
}

/** Hardware where there is any, or else SwiftShader. Throws a `CaseError` that says what to install. */
export function loadNodeGpu(): Promise<GPU> {
  loaded ??= load();
  return loaded;
}
