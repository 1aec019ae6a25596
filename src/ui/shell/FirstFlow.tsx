import { type ReactNode, useEffect, useState } from 'react';
import { settle } from '../state/layout';
import { mainRun, useRun } from '../state/run';

/** Inside the view, it mounts with the first picture. It settles the page once the flow has moved on from there. */
export function FirstFlow(): ReactNode {
  const [firstStep] = useState(mainRun.state.step);
  const hasMoved = useRun(({ step, phase }) => step > firstStep || phase !== 'running');
  useEffect(() => {
    if (hasMoved) settle();
  }, [hasMoved]);
  return null;
}
