import type { Plugin } from 'vite';

/** three.js puts this piece into every shader. */
const ALWAYS_USED = /colorspace_pars_fragment\.glsl\.js$/;

/** Parts that the renderer refers to and the view never uses, and what stands in for each. */
const UNUSED: readonly (readonly [RegExp, string])[] = [
  [/ShaderChunk\/\w+\.glsl\.js$/, "export default '';"],
  [/ShaderLib\/\w+\.glsl\.js$/, "export const vertex = '#error built-in materials are left out', fragment = vertex;"],
  [/DFGLUTData\.js$/, 'export const getDFGLUT = () => null;'],
  [/extras\/PMREMGenerator\.js$/, 'export class PMREMGenerator {}'],
  [/webgl\/WebGLShadowMap\.js$/, 'export class WebGLShadowMap { enabled = false; render() {} }'],
  [/webgl\/WebGLMorphtargets\.js$/, 'export class WebGLMorphtargets {}'],
  [/webgl\/WebGLOutput\.js$/, 'export class WebGLOutput {}'],
  [/renderers\/WebGLCubeRenderTarget\.js$/, 'export class WebGLCubeRenderTarget {}'],
  [
    /webxr\/WebXRManager\.js$/,
    'export class WebXRManager extends EventTarget { enabled = false; isPresenting = false; dispose() {} setAnimationLoop() {} getEnvironmentBlendMode() {} }',
  ],
];

/**
 * The view draws with shaders of its own. Leaving out three.js's built-in materials, shadows and XR, which a bundler
 * cannot prove unused, keeps the first flow within its budget of script.
 */
export function leanThree(): Plugin {
  return {
    name: 'froth:lean-three',
    apply: 'build',
    config: () => ({ resolve: { alias: [{ find: /^three$/, replacement: 'three/src/Three.js' }] } }),
    load(id) {
      if (!id.includes('/three/src/') || ALWAYS_USED.test(id)) return undefined;
      return UNUSED.find(([pattern]) => pattern.test(id))?.[1];
    },
  };
}
