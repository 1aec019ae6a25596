import type { ReactNode } from 'react';
import { useStore } from 'zustand';
import { COLOUR_MAPS } from '../../post/viewSettings';
import { COLOURS } from '../../view/colourMaps';
import { CheckboxField, NumberField, Segmented, SelectField } from '../controls';
import type { Easel } from './easel';
import { setView, useView } from './viewStore';

const MAPS = COLOUR_MAPS.map((value) => ({ value, label: value === 'auto' ? 'Automatic' : COLOURS[value].label }));
const RANGES = [
  { value: 'auto', label: 'Full range' },
  { value: 'trimmed', label: 'Trim extremes' },
  { value: 'fixed', label: 'Fixed' },
] as const;
const SHADINGS = [
  { value: 'smooth', label: 'Smooth' },
  { value: 'flat', label: 'Cell values' },
  { value: 'none', label: 'No colour' },
] as const;

export function ColourForm({ easel }: { readonly easel: Easel }): ReactNode {
  const view = useView();
  const caption = useStore(easel.store, (state) => state.caption);
  const [min, max] = typeof view.range === 'string' ? [caption?.scale.min ?? 0, caption?.scale.max ?? 1] : view.range;
  // Moving one limit past the other takes that one along, so that they can be typed in either order.
  const setLimits = (low: number, high: number): void => setView({ range: [low, high] });
  const unit = caption?.unit;
  return (
    <>
      <Segmented
        label="Shading"
        options={SHADINGS}
        value={view.fill ? (view.smooth ? 'smooth' : 'flat') : 'none'}
        onChange={(shading) => setView({ fill: shading !== 'none', smooth: shading !== 'flat' })}
      />
      <SelectField
        label="Colour map"
        value={view.colourMap}
        options={MAPS}
        onChange={(colourMap) => setView({ colourMap })}
      />
      <Segmented
        label="Range"
        options={RANGES}
        value={typeof view.range === 'string' ? view.range : 'fixed'}
        onChange={(range) => setView({ range: range === 'fixed' ? [min, max] : range })}
      />
      <NumberField
        label="Highest"
        unit={unit}
        value={max}
        positive={view.log}
        onCommit={(high) => setLimits(high > min ? min : view.log ? high / 10 : high - (max - min), high)}
      />
      <NumberField
        label="Lowest"
        unit={unit}
        value={min}
        positive={view.log}
        onCommit={(low) => setLimits(low, low < max ? max : low + (max - min))}
      />
      <CheckboxField
        label="Logarithmic"
        checked={view.log}
        onChange={(log) => setView({ log, range: log && min <= 0 ? 'auto' : view.range })}
      />
      <CheckboxField label="Bands" checked={view.bands} onChange={(bands) => setView({ bands })} />
      <NumberField
        label="Levels"
        help="For bands and contour lines."
        value={view.levels}
        integer
        min={2}
        max={64}
        onCommit={(levels) => setView({ levels })}
      />
    </>
  );
}
