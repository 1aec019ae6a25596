import { type ComponentType, lazy } from 'react';

const modules = import.meta.glob<Record<string, ComponentType>>([
  '../*/*{Panel,Dialog,Overlay}.tsx',
  '../*/{TensorCalculator,SavedCases,BenchmarkView,CompareView,Gallery,Shortcuts}.tsx',
  './Shortcuts.tsx',
  '!../controls/*',
]);

/** A part of the page that loads when it is first shown. */
function part(name: string): ComponentType {
  const [path] = Object.keys(modules).filter((candidate) => candidate.endsWith(`/${name}.tsx`));
  return lazy(async () => ({ default: (await modules[path]())[name] }));
}

export const Viewport = lazy(async () => ({ default: (await import('../viewport/Viewport')).Viewport }));
export const EditorOverlay = part('EditorOverlay');
export const InspectorOverlay = part('InspectorOverlay');
export const CompareView = part('CompareView');

export const LEFT_PANELS = {
  case: part('CasePanel'),
  geometry: part('GeometryPanel'),
  boundaries: part('BoundariesPanel'),
  physics: part('PhysicsPanel'),
  numerics: part('NumericsPanel'),
  equations: part('EquationsPanel'),
  files: part('FilesPanel'),
};

export const BOTTOM_PANELS = {
  residuals: part('ResidualsPanel'),
  plots: part('PlotsPanel'),
  measure: part('MeasurePanel'),
  log: part('LogPanel'),
  problems: part('ProblemsPanel'),
};

export const RIGHT_PANELS = {
  inspector: part('InspectorPanel'),
  matrix: part('MatrixPanel'),
  stepper: part('StepperPanel'),
  lesson: part('LessonPanel'),
};

export const DIALOG_BODIES = {
  gallery: part('Gallery'),
  newCase: part('NewCaseDialog'),
  saved: part('SavedCases'),
  import: part('ImportDialog'),
  export: part('ExportDialog'),
  share: part('ShareDialog'),
  benchmark: part('BenchmarkView'),
  calculator: part('TensorCalculator'),
  shortcuts: part('Shortcuts'),
};
