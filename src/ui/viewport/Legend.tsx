import type { CSSProperties, ReactNode } from 'react';
import type { Caption } from '../../post/pictureTypes';
import { positionOn, type Scale, ticksOf } from '../../post/scale';
import type { ViewSettings } from '../../post/viewSettings';
import { colourStops } from '../../view/colourMaps';
import { formatNumber, formatUnit } from '../controls/format';

export const titleOf = ({ label, unit }: { readonly label: string; readonly unit: string }): string =>
  unit ? `${label} (${formatUnit(unit)})` : label;

/** The labels of a scale, with enough figures to tell them apart, and few enough of them to fit in `characters`. */
export function legendTicks(scale: Scale, characters: number): { position: number; text: string }[] {
  for (let most = 7; ; most--) {
    const ticks = ticksOf(scale, most).map((value) => ({
      position: positionOn(scale, value),
      text: formatNumber(value, 10),
    }));
    const widest = Math.max(...ticks.map(({ text }) => text.length));
    if (most <= 3 || ticks.length * (widest + 1) <= characters) return ticks;
  }
}

/** What else a reader must know to read the picture. */
export function legendNotes({ label, deformation }: Caption, { schlieren }: ViewSettings): string[] {
  return [
    ...(schlieren ? [`Schlieren of ${label}`] : []),
    ...(deformation ? [`Displacement × ${formatNumber(deformation)}`] : []),
  ];
}

interface Props {
  readonly caption: Caption;
  readonly settings: ViewSettings;
  readonly place: 'side' | 'below';
}

export function Legend({ caption, settings, place }: Props): ReactNode {
  const stops = colourStops(caption.colourMap, settings.bands ? settings.levels : undefined);
  const colours = stops.map(({ position, colour }) => `${colour} ${100 * position}%`).join();
  const title = titleOf(caption);
  return (
    <figure className={`legend legend-${place}`} aria-label="Legend" data-testid="legend">
      {(settings.fill || settings.contours) && <figcaption title={title}>{title}</figcaption>}
      {settings.fill && (
        <div className="legend-bar" style={{ '--colours': colours } as CSSProperties}>
          {legendTicks(caption.scale, place === 'side' ? Infinity : 36).map(({ position, text }) => (
            <span key={text} style={{ '--at': `${100 * position}%` } as CSSProperties}>
              {text}
            </span>
          ))}
        </div>
      )}
      {legendNotes(caption, settings).map((note) => (
        <p key={note}>{note}</p>
      ))}
    </figure>
  );
}
