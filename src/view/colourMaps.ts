import {
  interpolateCividis,
  interpolateGreys,
  interpolateInferno,
  interpolatePuOr,
  interpolateRdBu,
  interpolateTurbo,
  interpolateViridis,
} from 'd3-scale-chromatic';
import type { ColourMapName } from '../post/viewSettings';

interface ColourMap {
  readonly label: string;
  /** A CSS colour for each position from 0 to 1. */
  readonly at: (position: number) => string;
  /** Whether it is mostly dark, so that lines over it should be light. */
  readonly dark: boolean;
}

export const COLOURS: Readonly<Record<ColourMapName, ColourMap>> = {
  viridis: { label: 'Viridis', at: interpolateViridis, dark: true },
  inferno: { label: 'Inferno', at: interpolateInferno, dark: true },
  cividis: { label: 'Cividis', at: interpolateCividis, dark: true },
  turbo: { label: 'Turbo (rainbow)', at: interpolateTurbo, dark: false },
  blueRed: { label: 'Blue to red', at: (t) => interpolateRdBu(1 - t), dark: false },
  purpleOrange: { label: 'Purple to orange', at: interpolatePuOr, dark: false },
  grey: { label: 'Grey', at: interpolateGreys, dark: false },
};

/** The stops of a legend's gradient: smooth, or in `bands` steps. */
export function colourStops(name: ColourMapName, bands?: number): { position: number; colour: string }[] {
  const { at } = COLOURS[name];
  if (!bands) return Array.from({ length: 33 }, (_, i) => ({ position: i / 32, colour: at(i / 32) }));
  return Array.from({ length: 2 * bands }, (_, i) => ({
    position: Math.ceil(i / 2) / bands,
    colour: at((Math.floor(i / 2) + 0.5) / bands),
  }));
}
