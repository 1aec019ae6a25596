import { useMemo } from 'react';

/** The same object for as long as its JSON is the same. */
export function useSteady<T>(value: T): T {
  const text = JSON.stringify(value);
  return useMemo(() => (text === undefined ? undefined : JSON.parse(text)), [text]);
}
