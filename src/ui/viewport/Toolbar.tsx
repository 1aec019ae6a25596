import {
  Crosshair,
  Download,
  Grid3x3,
  Layers,
  type LucideIcon,
  MoveUpRight,
  Paintbrush,
  Palette,
  Ruler,
  Scan,
  Sparkles,
  Spline,
  Target,
  Waves,
} from 'lucide-react';
import { lazy, memo, type ReactNode, Suspense, useEffect } from 'react';
import { useStore } from 'zustand';
import { Button, IconButton, Popover } from '../controls';
import { useRun } from '../state/run';
import type { Easel } from './easel';
import { FieldPicker } from './FieldPicker';
import { setView, type Tool, useTool, useView } from './viewStore';

const ColourForm = lazy(async () => ({ default: (await import('./ColourForm')).ColourForm }));
const DisplayForm = lazy(async () => ({ default: (await import('./DisplayForm')).DisplayForm }));
const SaveForm = lazy(async () => ({ default: (await import('./SaveForm')).SaveForm }));
const ToolHint = lazy(async () => ({ default: (await import('./ToolHint')).ToolHint }));

const LAYERS = [
  { key: 'meshLines', label: 'Mesh', icon: Grid3x3, needsVectors: false },
  { key: 'contours', label: 'Contours', icon: Target, needsVectors: false },
  { key: 'streamlines', label: 'Streamlines', icon: Waves, needsVectors: true },
  { key: 'arrows', label: 'Arrows', icon: MoveUpRight, needsVectors: true },
  { key: 'tracers', label: 'Tracers', icon: Sparkles, needsVectors: true },
] as const;

const TOOLS: readonly { tool: Tool; label: string; icon: LucideIcon; needsVectors?: boolean }[] = [
  { tool: 'probe', label: 'Pin a probe', icon: Crosshair },
  { tool: 'line', label: 'Plot along a line', icon: Ruler },
  { tool: 'seed', label: 'Seed a streamline', icon: Spline, needsVectors: true },
  { tool: 'dye', label: 'Paint dye', icon: Paintbrush, needsVectors: true },
];

function LayerToggle({
  layer,
  disabled,
}: {
  readonly layer: (typeof LAYERS)[number];
  readonly disabled: boolean;
}): ReactNode {
  const isOn = useView((view) => view[layer.key]);
  return (
    <Button
      variant="quiet"
      icon={layer.icon}
      title={layer.label}
      pressed={isOn}
      disabled={disabled}
      onClick={() => setView({ [layer.key]: !isOn })}
    >
      <span className="view-label">{layer.label}</span>
    </Button>
  );
}

function Form({
  icon,
  label,
  children,
}: {
  readonly icon: LucideIcon;
  readonly label: string;
  readonly children: ReactNode;
}): ReactNode {
  return (
    <Popover
      label={label}
      align={icon === Palette ? 'end' : 'start'}
      trigger={<IconButton icon={icon} label={label} />}
    >
      <Suspense>{children}</Suspense>
    </Popover>
  );
}

export const Toolbar = memo(function Toolbar({ easel }: { readonly easel: Easel }): ReactNode {
  const active = useTool((state) => state.tool);
  const hasDye = useStore(easel.store, (state) => state.hasDye);
  const hasVelocity = useRun(({ fields }) => fields.some(({ name }) => name === 'U'));
  const hasVectors = useView((view) => view.vectors !== '') || hasVelocity;
  useEffect(() => {
    const onKeyDown = ({ key }: KeyboardEvent): void => void (key === 'Escape' && useTool.setState({ tool: 'move' }));
    addEventListener('keydown', onKeyDown);
    return () => removeEventListener('keydown', onKeyDown);
  }, []);
  return (
    <section className="view-toolbar" aria-label="View">
      <div className="view-group">
        <FieldPicker easel={easel} />
        <Form icon={Palette} label="Colours">
          <ColourForm easel={easel} />
        </Form>
      </div>
      <div className="view-group">
        {LAYERS.map((layer) => (
          <LayerToggle key={layer.key} layer={layer} disabled={layer.needsVectors && !hasVectors} />
        ))}
        <Form icon={Layers} label="More layers">
          <DisplayForm easel={easel} />
        </Form>
      </div>
      <div className="view-group view-tools">
        {TOOLS.map(({ tool, label, icon, needsVectors }) => (
          <IconButton
            key={tool}
            {...{ icon, label }}
            pressed={tool === active}
            disabled={needsVectors && !hasVectors}
            onClick={() => useTool.setState({ tool: tool === active ? 'move' : tool })}
          />
        ))}
        <IconButton icon={Scan} label="Fit the view" onClick={() => setView({ camera: null })} />
        <Form icon={Download} label="Save the view">
          <SaveForm easel={easel} />
        </Form>
      </div>
      <Suspense>{(active !== 'move' || hasDye) && <ToolHint tool={active} hasDye={Boolean(hasDye)} />}</Suspense>
    </section>
  );
});
