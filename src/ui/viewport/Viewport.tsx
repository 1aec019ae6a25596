import { lazy, type ReactNode, Suspense, useEffect, useLayoutEffect, useMemo, useRef, useState } from 'react';
import { createPortal } from 'react-dom';
import { useStore } from 'zustand';
import type { CellValues } from '../../post/pictureTypes';
import type { ViewSettings } from '../../post/viewSettings';
import { Projection } from '../../view/projection';
import { Callout } from '../controls/Callout';
import { useProbeWatch } from '../measure/useProbeWatch';
import { useLayout } from '../state/layout';
import { mainRun, useRun, useRunHandle } from '../state/run';
import { Compass } from './Compass';
import { Easel } from './easel';
import { HoverCard } from './HoverCard';
import { Legend } from './Legend';
import { useMarks } from './marks';
import { ProjectionContext, type ViewProjection } from './projection';
import { Toolbar } from './Toolbar';
import { toolGestures } from './tools';
import { useFeed } from './useFeed';
import { type Pixel, useGestures } from './useGestures';
import { useSize } from './useSize';
import { useSteady } from './useSteady';
import { setView, useTool, useView } from './viewStore';
import './viewport.css';

const Markers = lazy(async () => ({ default: (await import('./Markers')).Markers }));

export interface ViewportProps {
  /** Overlays, which place themselves with `useProjection`. */
  readonly children?: ReactNode;
  /** Replaces some of the shared settings in this viewport alone. */
  readonly settings?: Partial<ViewSettings>;
  /** Leaves out the toolbar. */
  readonly bare?: boolean;
  /** Puts the toolbar elsewhere, as when it serves several viewports. */
  readonly toolbarIn?: HTMLElement | null;
  /** Shares one colour range with the other viewports that set it. */
  readonly linkRange?: boolean;
  /** Shown in place of the field. */
  readonly cellValues?: CellValues;
  readonly testId?: string;
}

const HELP = 'Flow view. Arrow keys move it, plus and minus zoom, 0 fits it, and Enter clicks its middle.';
/** The limits that suit the field would hide values that are shown in its place. */
const OWN_SCALE = { fill: true, range: 'auto', log: false, colourMap: 'auto' } as const;
const PREVIEW_STYLE = { fill: true, smooth: false, bands: false, meshLines: true, schlieren: false, mirror: [] };

/** Draws the run in context. */
export function Viewport({
  children,
  bare,
  toolbarIn,
  linkRange = false,
  testId = 'viewport',
  ...props
}: ViewportProps): ReactNode {
  const run = useRunHandle();
  const host = useRef<HTMLDivElement>(null);
  const [easel] = useState(() => new Easel());
  useLayoutEffect(() => (host.current ? easel.mount(host.current) : undefined), [easel]);
  useEffect(() => useLayout.subscribe((now, before) => now.theme !== before.theme && easel.retheme()), [easel]);
  const { layout, caption, failure } = useStore(easel.store);
  const { width, height } = useSize(host);

  const isMain = run === mainRun;
  const marks = useMarks();
  const preview = (isMain && marks.preview) || undefined;
  const cellValues = props.cellValues ?? ((isMain && marks.cellValues) || undefined);
  const highlight = (isMain && marks.highlight) || undefined;
  const overrides = { ...(cellValues && OWN_SCALE), ...props.settings, ...(preview && PREVIEW_STYLE) };
  const settings = useSteady<ViewSettings>({ ...useView(), ...overrides });

  const projection = useMemo((): ViewProjection | undefined => {
    if (!layout || width === 0 || height === 0) return undefined;
    const pointer: ViewProjection['pointer'] = ({ clientX, clientY }) => {
      const box = host.current?.getBoundingClientRect();
      return [clientX - (box?.left ?? 0), clientY - (box?.top ?? 0)];
    };
    return Object.assign(new Projection(layout, settings, width, height), { pointer });
  }, [layout, settings, width, height]);
  useLayoutEffect(() => projection && easel.setView(projection, settings), [easel, projection, settings]);
  useFeed(easel, { settings, framing: projection?.framing, cellValues, preview, highlight, linkRange });

  useProbeWatch();

  const hasFlow = useRun(({ phase }) => phase !== 'empty') && !preview;
  const target = useMemo(
    () => (projection && hasFlow ? { run, projection, request: { settings, cellValues } } : undefined),
    [run, projection, hasFlow, settings, cellValues],
  );
  const settled = useLayout((state) => state.settled);
  const tool = useTool((state) => state.tool);
  const [hover, setHover] = useState<Pixel>();
  useGestures(host, {
    project: () => layout && new Projection(layout, { ...useView.getState(), ...overrides }, width, height),
    onCamera: (camera) => setView({ camera }),
    onHover: setHover,
    ...toolGestures(tool, target),
  });

  const toolbar = !bare && <Toolbar easel={easel} />;
  const problem = failure ?? caption?.problem;
  return (
    <div className="viewport" data-long={projection?.isLong || undefined}>
      {toolbarIn ? createPortal(toolbar, toolbarIn) : toolbar}
      <div className="viewport-area" data-testid={testId} data-tool={tool}>
        {/* biome-ignore lint/a11y/noNoninteractiveTabindex: the view takes keys of its own */}
        <div ref={host} className="viewport-canvas" role="application" tabIndex={0} aria-label={HELP} />
        {projection && (
          <ProjectionContext value={projection}>
            <div className="viewport-overlay">
              <Compass />
              {caption && <Legend caption={caption} settings={settings} place={projection.legendPlace} />}
              <Suspense>{target && settled && <Markers target={target} />}</Suspense>
              {children}
              {target && hover && <HoverCard target={target} at={hover} />}
            </div>
          </ProjectionContext>
        )}
        {problem && (
          <div className="viewport-problem">
            <Callout tone="warning">{problem}</Callout>
          </div>
        )}
      </div>
    </div>
  );
}
