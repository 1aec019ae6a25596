// One V-cycle, as a preconditioner: two Jacobi steps down and two up, on groups of cells.
// Matrices are applied as rowSum x_P + sum a (x_N - x_P), which loses nothing to a large common level in x.

// The smallest levels run in one workgroup of this size, with barriers in place of dispatches.
const TAIL_LANES = 2u * LANES;

fn isSymmetric() -> bool {
  return given.upper == given.lower;
}

fn rowTimes(level: Level, coefficients: u32, x: u32, i: u32) -> f32 {
  let here = work[x + i];
  var sum = 0.0;
  let entries = row(level.rows, i);
  for (var e = entries.first; e < entries.end; e += SLICE) {
    sum += work[coefficients + e] * (work[x + indices[level.columns + e]] - here);
  }
  return sum + work[level.rowSum + i] * here;
}

// The divisor is the diagonal of an M-matrix, and larger for any other, so that smoothing stays stable.
fn keepRowSum(level: Level, i: u32, rowSum: f32, offDiagonals: f32) {
  work[level.rowSum + i] = rowSum;
  work[level.inverseDiagonal + i] = ratioOrZero(1.0, abs(rowSum) + offDiagonals);
}

// Whoever gives a level its source also takes the first smoothing step, which from zero needs no neighbours.
fn feed(level: Level, i: u32, source: f32) {
  work[level.source + i] = source;
  work[level.guess + i] = given.damping.x * work[level.inverseDiagonal + i] * source;
}

@compute @workgroup_size(LANES)
fn prepareFine(thread: Thread) {
  let level = given.levels[0];
  let component = given.components[0];
  let cells = cellsToSolve(thread, level.count);
  for (var i = cells.first; i < cells.end; i += LANES) {
    var offDiagonals = 0.0;
    let entries = row(level.rows, i);
    for (var e = entries.first; e < entries.end; e += SLICE) {
      let pair = coefficientsOf(e, i);
      var coefficient = pair.x;
      if (!isSymmetric()) {
        work[given.exact + e] = coefficient;
        // The least added diffusion that leaves no positive coefficient: central differences become upwind.
        coefficient -= max(max(pair.x, pair.y), 0.0);
      }
      work[level.coefficients + e] = coefficient;
      offDiagonals += abs(coefficient);
    }
    keepRowSum(level, i, fetch(component.rowSum, i) / control.scalars.matrixScale, offDiagonals);
    feed(level, i, scaledSource(0u, i));
    work[component.solution + i] = 0.0;
  }
}

fn entryOf(level: Level, i: u32, column: u32) -> u32 {
  let entries = row(level.rows, i);
  var e = entries.first;
  while (e + SLICE < entries.end && indices[level.columns + e] != column) { e += SLICE; }
  return e;
}

// Convection adds up over the fine faces. Diffusion also shrinks, as coarse centres lie further apart.
fn assembleRow(fine: Level, coarse: Level, parent: u32) {
  let own = row(coarse.rows, parent);
  for (var e = own.first; e < own.end; e += SLICE) { work[coarse.coefficients + e] = 0.0; }
  var rowSum = 0.0;
  var offDiagonals = 0.0;
  let family = row(coarse.childRows, parent);
  for (var c = family.first; c < family.end; c += SLICE) {
    let child = indices[coarse.children + c];
    if (child == NONE) { break; }
    rowSum += work[fine.rowSum + child];
    let entries = row(fine.rows, child);
    for (var e = entries.first; e < entries.end; e += SLICE) {
      let column = indices[fine.columns + e];
      let across = indices[fine.parents + column];
      if (across == parent) { continue; }
      let coefficient = work[fine.coefficients + e];
      var diffusion = coefficient;
      if (!isSymmetric()) { diffusion = max(coefficient, work[fine.coefficients + entryOf(fine, column, child)]); }
      let to = entryOf(coarse, parent, across);
      let part = (coefficient - diffusion) + work[coarse.shrink + to] * diffusion;
      work[coarse.coefficients + to] += part;
      offDiagonals += abs(part);
    }
  }
  keepRowSum(coarse, parent, rowSum, offDiagonals);
}

fn smoothRow(level: Level, i: u32, damping: f32) {
  let residual = work[level.source + i] - rowTimes(level, level.coefficients, level.guess, i);
  work[level.result + i] = work[level.guess + i] + damping * work[level.inverseDiagonal + i] * residual;
}

fn restrictRow(fine: Level, coarse: Level, parent: u32) {
  var residual = 0.0;
  let family = row(coarse.childRows, parent);
  for (var c = family.first; c < family.end; c += SLICE) {
    let child = indices[coarse.children + c];
    if (child == NONE) { break; }
    residual += work[fine.source + child] - rowTimes(fine, fine.coefficients, fine.result, child);
  }
  feed(coarse, parent, residual);
}

// Adds the coarse correction and smooths, in one pass.
fn prolongRow(fine: Level, coarse: Level, i: u32) {
  let here = work[fine.result + i];
  let lift = work[coarse.result + indices[fine.parents + i]];
  var product = 0.0;
  let entries = row(fine.rows, i);
  for (var e = entries.first; e < entries.end; e += SLICE) {
    let j = indices[fine.columns + e];
    let rise = (work[fine.result + j] - here) + (work[coarse.result + indices[fine.parents + j]] - lift);
    product += work[fine.coefficients + e] * rise;
  }
  let residual = work[fine.source + i] - product - work[fine.rowSum + i] * (here + lift);
  work[fine.guess + i] = lift + (here + given.damping.y * work[fine.inverseDiagonal + i] * residual);
}

@compute @workgroup_size(LANES)
fn assemble(thread: Thread) {
  let fine = given.levels[0];
  let coarse = given.levels[1];
  let cells = cellsToSolve(thread, coarse.count);
  for (var i = cells.first; i < cells.end; i += LANES) { assembleRow(fine, coarse, i); }
}

override DOWNWARD = true;

@compute @workgroup_size(LANES)
fn smoothLevel(thread: Thread) {
  let level = given.levels[0];
  let damping = select(given.damping.x, given.damping.y, DOWNWARD);
  let cells = cellsToSolve(thread, level.count);
  for (var i = cells.first; i < cells.end; i += LANES) { smoothRow(level, i, damping); }
}

@compute @workgroup_size(LANES)
fn restrictLevel(thread: Thread) {
  let fine = given.levels[0];
  let coarse = given.levels[1];
  let cells = cellsToSolve(thread, coarse.count);
  for (var i = cells.first; i < cells.end; i += LANES) { restrictRow(fine, coarse, i); }
}

@compute @workgroup_size(LANES)
fn prolongLevel(thread: Thread) {
  let fine = given.levels[0];
  let coarse = given.levels[1];
  let cells = cellsToSolve(thread, fine.count);
  for (var i = cells.first; i < cells.end; i += LANES) { prolongRow(fine, coarse, i); }
}

var<workgroup> tailGate: u32;

// A barrier may follow only a test that the whole workgroup is known to agree on.
fn tailIsIdle(lane: u32) -> bool {
  if (lane == 0u) { tailGate = control.gate; }
  return workgroupUniformLoad(&tailGate) != SOLVING;
}

@compute @workgroup_size(TAIL_LANES)
fn assembleTail(@builtin(local_invocation_index) lane: u32) {
  if (tailIsIdle(lane)) { return; }
  for (var depth = 1u; depth < given.levelCount; depth++) {
    let fine = given.levels[depth - 1u];
    let coarse = given.levels[depth];
    for (var i = lane; i < coarse.count; i += TAIL_LANES) { assembleRow(fine, coarse, i); }
    storageBarrier();
  }
}

@compute @workgroup_size(TAIL_LANES)
fn cycleTail(@builtin(local_invocation_index) lane: u32) {
  if (tailIsIdle(lane)) { return; }
  let last = given.levelCount - 1u;
  for (var depth = 0u; depth < last; depth++) {
    let fine = given.levels[depth];
    let coarse = given.levels[depth + 1u];
    for (var i = lane; i < fine.count; i += TAIL_LANES) { smoothRow(fine, i, given.damping.y); }
    storageBarrier();
    for (var i = lane; i < coarse.count; i += TAIL_LANES) { restrictRow(fine, coarse, i); }
    storageBarrier();
  }
  // The coarsest level has one cell for each connected region, and no faces.
  let coarsest = given.levels[last];
  for (var i = lane; i < coarsest.count; i += TAIL_LANES) {
    work[coarsest.result + i] = work[coarsest.inverseDiagonal + i] * work[coarsest.source + i];
  }
  for (var depth = last; depth > 0u; depth--) {
    let fine = given.levels[depth - 1u];
    let coarse = given.levels[depth];
    storageBarrier();
    for (var i = lane; i < fine.count; i += TAIL_LANES) { prolongRow(fine, coarse, i); }
    storageBarrier();
    for (var i = lane; i < fine.count; i += TAIL_LANES) { smoothRow(fine, i, given.damping.x); }
  }
}
