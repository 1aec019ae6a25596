import { useCallback, useEffect, useId, useRef } from 'react';
import { create, useStore } from 'zustand';
import { useShallow } from 'zustand/shallow';
import type { Highlight } from '../../post/outline';
import type { CellValues, Framing, Picture } from '../../post/pictureTypes';
import type { Interval } from '../../post/scale';
import type { ViewSettings } from '../../post/viewSettings';
import { useRun, useRunHandle } from '../state/run';
import type { Easel } from './easel';
import { usePull, type Work } from './usePull';
import { useSteady } from './useSteady';
import { viewTasks } from './viewTasks';

const FRAME_MS = 30;

/** The extent of the values in each viewport that shares its colour range. */
const useExtents = create<Record<string, Interval | undefined>>(() => ({}));

function useSharedExtent(easel: Easel, linked: boolean): Interval | undefined {
  const id = useId();
  const extent = useStore(easel.store, (state) => (linked ? state.caption?.extent : undefined));
  useEffect(() => useExtents.setState({ [id]: extent }), [id, extent]);
  useEffect(() => () => useExtents.setState(({ [id]: _, ...others }) => others, true), [id]);
  return useExtents(
    useShallow((extents): Interval | undefined => {
      const ends = Object.values(extents).flatMap((other) => other ?? []);
      return linked && ends.length > 0 ? [Math.min(...ends), Math.max(...ends)] : undefined;
    }),
  );
}

interface Feed {
  readonly settings: ViewSettings;
  readonly framing: Framing | undefined;
  readonly cellValues: CellValues | undefined;
  readonly preview: Picture | undefined;
  readonly highlight: Highlight | undefined;
  readonly linkRange: boolean;
}

function useTracers(easel: Easel, settings: ViewSettings, framing: Framing | undefined): void {
  const run = useRunHandle();
  const latest = useRef({ settings, framing });
  latest.current = { settings, framing };
  const isOn = useRun(({ phase }) => phase !== 'empty') && settings.tracers && framing !== undefined;
  useEffect(() => {
    if (!isOn) return;
    let isLive = true;
    const animate = async (): Promise<void> => {
      for (let last = performance.now(); isLive; ) {
        const now = await new Promise(requestAnimationFrame);
        const { settings, framing } = latest.current;
        if (now - last < FRAME_MS || !framing) continue;
        const { revision, phase } = run.state;
        const pace = {
          seconds: Math.min(0.1, (now - last) / 1000),
          running: phase === 'running' || phase === 'replaying',
        };
        last = now;
        const strokes = await viewTasks(run)
          .moveTracers(revision, settings, framing, pace)
          .catch(() => undefined);
        if (isLive && strokes) await easel.setStrokes('tracers', strokes);
      }
    };
    void animate();
    return () => {
      isLive = false;
      void easel.setStrokes('tracers', undefined);
    };
  }, [easel, run, isOn]);
}

function useHighlight(easel: Easel, wanted: Highlight | undefined): void {
  const run = useRunHandle();
  const generation = useRun((state) => (state.phase === 'empty' ? 0 : state.generation));
  const highlight = useSteady(wanted);
  useEffect(() => {
    if (!highlight || !generation) return;
    let isLive = true;
    const show = (strokes?: Float32Array): void => void (isLive && easel.setStrokes('highlight', strokes));
    viewTasks(run)
      .highlight(highlight)
      .then(show, () => show());
    return () => {
      show();
      isLive = false;
    };
  }, [easel, run, generation, highlight]);
}

/** Keeps an easel supplied with pictures of the run. */
export function useFeed(easel: Easel, feed: Feed): void {
  const { cellValues, preview } = feed;
  // The page alone deals with these, so a change to them needs no new picture.
  const settings = useSteady({ ...feed.settings, camera: null, meshLines: false, probes: [], lines: [] });
  const framing = useSteady(feed.framing);
  const sharedExtent = useSharedExtent(easel, feed.linkRange);
  const isPreviewing = useRef(false);
  const work = useCallback<Work>(
    async (run) => {
      const request = { settings, framing, cellValues, sharedExtent, held: easel.shapeKey };
      const { picture, cost } = await viewTasks(run).picture(run.state.revision, request);
      if (isPreviewing.current || !(picture.shape || request.held === easel.shapeKey)) return cost;
      // A software renderer runs beside the solver, and so counts for less, unless that is to go flat out.
      return cost + (await easel.setPicture(picture)) / (run.state.speed === Infinity ? 1 : 4);
    },
    [easel, settings, framing, cellValues, sharedExtent],
  );
  useEffect(() => {
    isPreviewing.current = preview !== undefined;
    if (preview) void easel.setPicture(preview);
  }, [easel, preview]);
  // The last case's flow must not pass for that of one that failed to load.
  const isBlank = useRun(({ phase, stage }) => phase === 'empty' && !stage) && !preview;
  useEffect(() => void (isBlank && easel.clear()), [easel, isBlank]);
  usePull(preview ? undefined : work, FRAME_MS, easel.setFetching);
  useTracers(easel, settings, preview ? undefined : framing);
  useHighlight(easel, preview ? undefined : feed.highlight);
}
