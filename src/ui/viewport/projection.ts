import { createContext, useContext } from 'react';
import type { Projection } from '../../view/projection';

export type ViewProjection = Projection & {
  /** Where a pointer event is, in the view's pixels. */
  readonly pointer: (event: { readonly clientX: number; readonly clientY: number }) => [number, number];
};

export const ProjectionContext = createContext<ViewProjection | undefined>(undefined);

/** For the children of a `Viewport`, which draw over it. */
export function useProjection(): ViewProjection {
  const projection = useContext(ProjectionContext);
  if (!projection) throw new Error('An overlay must be inside a Viewport.');
  return projection;
}
