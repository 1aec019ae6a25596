import { useEffect, useState } from 'react';
import type { DerivedField } from '../../post/derivedFields';
import { measureTasks } from '../measure/measureTasks';
import { useRun, useRunHandle } from '../state/run';

/** The fields worth offering beyond those that the case solves for. Nothing is loaded until it is `wanted`. */
export function useDerivedFields(wanted: boolean): readonly DerivedField[] {
  const run = useRunHandle();
  const files = useRun((state) => state.files);
  const [derived, setDerived] = useState<readonly DerivedField[]>([]);
  useEffect(() => {
    if (files && wanted)
      measureTasks(run)
        .derivedFields()
        .then(setDerived, () => setDerived([]));
  }, [run, files, wanted]);
  return derived;
}
