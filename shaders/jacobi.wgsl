// Jacobi's method for diagonally dominant systems, on up to four components that share their off-diagonals.
// Each step follows from the last alone, step' = -(A - D) step / D, so nothing cancels as the residual D step falls.

// Which of a component's spare vectors holds what.
const DIAGONAL = 0u;
const EVEN_STEP = 1u;
const ODD_STEP = 2u;

fn offsetsOf(spare: u32) -> vec4u {
  let c = given.components;
  return vec4u(c[0].spare[spare], c[1].spare[spare], c[2].spare[spare], c[3].spare[spare]);
}

fn solutions() -> vec4u {
  let c = given.components;
  return vec4u(c[0].solution, c[1].solution, c[2].solution, c[3].solution);
}

fn valuesAt(offsets: vec4u, i: u32) -> vec4f {
  var values = vec4f(work[offsets.x + i], 0.0, 0.0, 0.0);
  if (COMPONENTS > 1u) { values.y = work[offsets.y + i]; }
  if (COMPONENTS > 2u) { values.z = work[offsets.z + i]; }
  if (COMPONENTS > 3u) { values.w = work[offsets.w + i]; }
  return values;
}

fn setValues(offsets: vec4u, i: u32, values: vec4f) {
  work[offsets.x + i] = values.x;
  if (COMPONENTS > 1u) { work[offsets.y + i] = values.y; }
  if (COMPONENTS > 2u) { work[offsets.z + i] = values.z; }
  if (COMPONENTS > 3u) { work[offsets.w + i] = values.w; }
}

// The residual that is left after taking a step.
fn residualAfter(level: Level, steps: vec4u, i: u32) -> vec4f {
  var residual = vec4f();
  let entries = row(level.rows, i);
  for (var e = entries.first; e < entries.end; e += SLICE) {
    residual -= work[level.coefficients + e] * valuesAt(steps, indices[level.columns + e]);
  }
  return residual;
}

@compute @workgroup_size(LANES)
fn prepareJacobi(thread: Thread) {
  let level = given.levels[0];
  let cells = cellsToSolve(thread, level.count);
  for (var i = cells.first; i < cells.end; i += LANES) {
    var offDiagonals = 0.0;
    let entries = row(level.rows, i);
    for (var e = entries.first; e < entries.end; e += SLICE) {
      let coefficient = coefficientsOf(e, i).x;
      work[level.coefficients + e] = coefficient;
      offDiagonals += coefficient;
    }
    for (var k = 0u; k < COMPONENTS; k++) {
      let component = given.components[k];
      let diagonal = fetch(component.rowSum, i) / control.scalars.matrixScale - offDiagonals;
      work[component.spare[DIAGONAL] + i] = diagonal;
      work[component.spare[EVEN_STEP] + i] = scaledSource(k, i) / diagonal;
      work[component.solution + i] = 0.0;
    }
  }
}

@compute @workgroup_size(LANES)
fn oddSweep(thread: Thread) {
  let level = given.levels[0];
  let diagonal = offsetsOf(DIAGONAL);
  let even = offsetsOf(EVEN_STEP);
  let odd = offsetsOf(ODD_STEP);
  let solution = solutions();
  let cells = cellsToSolve(thread, level.count);
  for (var i = cells.first; i < cells.end; i += LANES) {
    let next = residualAfter(level, even, i) / valuesAt(diagonal, i);
    setValues(odd, i, next);
    setValues(solution, i, valuesAt(solution, i) + (valuesAt(even, i) + next));
  }
}

@compute @workgroup_size(LANES)
fn evenSweep(thread: Thread) {
  let level = given.levels[0];
  let diagonal = offsetsOf(DIAGONAL);
  let even = offsetsOf(EVEN_STEP);
  let odd = offsetsOf(ODD_STEP);
  var sums = vec4f();
  let cells = cellsToSolve(thread, level.count);
  for (var i = cells.first; i < cells.end; i += LANES) {
    let residual = residualAfter(level, odd, i);
    setValues(even, i, residual / valuesAt(diagonal, i));
    sums += abs(residual);
  }
  keepPartial(thread, 0u, sums);
}

@compute @workgroup_size(LANES)
fn checkJacobi(@builtin(local_invocation_index) lane: u32) {
  let sums = sumOfPartials(lane, 0u);
  if (lane != 0u || control.gate != SOLVING) { return; }
  control.solve.iterations += 1u;
  noteResidual(sums);
  // A solve that is running away stays unfinished, and the host gives it to a stronger method.
  let outcome = verdict(control.solve);
  let grown = outcome == MAX_ITER && any(control.solve.residual > control.solve.initial);
  conclude(select(outcome, UNFINISHED, outcome == DIVERGED || grown));
}
