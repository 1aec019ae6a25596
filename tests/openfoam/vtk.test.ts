import { execFileSync } from 'node:child_process';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { boxMesh } from '../../src/mesh/testing/meshes';
import { domainOf } from '../../src/post/domain';
import { fieldOf, wedgePipe } from '../../src/post/testing/flows';
import { formatVtu } from '../../src/post/vtu';
import { scratchFolder } from '../testing/folders';

/** Debian's own Python, which is the one that sees python3-vtk9. */
const PYTHON = process.env.VTK_PYTHON ?? '/usr/bin/python3';

const READ = `
import json, sys
from vtkmodules.vtkIOXML import vtkXMLUnstructuredGridReader
from vtkmodules.vtkFiltersVerdict import vtkCellSizeFilter
reader = vtkXMLUnstructuredGridReader()
reader.SetFileName(sys.argv[1])
sizes = vtkCellSizeFilter()
sizes.SetInputConnection(reader.GetOutputPort())
sizes.Update()
grid = sizes.GetOutput()
arrays = [grid.GetCellData().GetArray(i) for i in range(grid.GetCellData().GetNumberOfArrays())]
print(json.dumps({
    'time': grid.GetFieldData().GetArray('TimeValue').GetValue(0),
    'types': sorted({grid.GetCellType(i) for i in range(grid.GetNumberOfCells())}),
    'arrays': {a.GetName(): [a.GetValue(i) for i in range(a.GetNumberOfValues())] for a in arrays},
}))`;

test.each([
  [
    'graded hexahedra, in several compressed blocks',
    () => boxMesh({ cells: [40, 30, 20], grading: [3, 0.5, 2], shear: 0.3 }),
    [12],
  ],
  ['a wedge, with prisms on its axis', () => wedgePipe(), [12, 42]],
])('VTK reads the VTU of %s, with the same volumes and values', (_, make, cellTypes) => {
  const meshed = make();
  const p = fieldOf(meshed, ([x, y]) => x * y, 'p <&">');
  const U = fieldOf(meshed, ([x, y, z]) => [y, -x, z], 'U');
  const sigma = fieldOf(meshed, () => [11, 12, 13, 22, 23, 33], 'sigma');
  const file = join(scratchFolder(), 'flow.vtu');
  writeFileSync(file, formatVtu(domainOf(meshed), [p, U, sigma], 0.25));

  const { time, types, arrays } = JSON.parse(
    execFileSync(PYTHON, ['-c', READ, file], { encoding: 'utf8', maxBuffer: 2 ** 28 }),
  );
  expect([time, types]).toEqual([0.25, cellTypes]);
  expect(arrays[p.name]).toEqual([...p.internal]);
  expect(arrays.U).toEqual([...U.internal]);
  expect(arrays.sigma.slice(-6)).toEqual([11, 22, 33, 12, 23, 13]);
  const misses = meshed.geometry.cellVolumes.map((volume, cell) => Math.abs(arrays.Volume[cell] / volume - 1));
  expect(misses.reduce((a, b) => Math.max(a, b))).toBeLessThan(1e-5);
});
