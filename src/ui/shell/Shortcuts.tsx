import type { ReactNode } from 'react';
import { KEYS } from './keyboard';

const OTHERS = [
  { name: 'Ctrl Z', does: 'Undo' },
  { name: 'Ctrl Shift Z', does: 'Redo' },
  { name: '← →', does: 'On the timeline: the stored time before or after' },
  { name: 'Ctrl Space', does: 'In a file: complete a keyword' },
  { name: 'Ctrl F', does: 'In a file: find and replace' },
];

export function Shortcuts(): ReactNode {
  return (
    <table className="data-table">
      <tbody>
        {[...KEYS, ...OTHERS].map(({ name, does }) => (
          <tr key={name}>
            <th scope="row">
              <kbd>{name}</kbd>
            </th>
            <td>{does}</td>
          </tr>
        ))}
      </tbody>
    </table>
  );
}
