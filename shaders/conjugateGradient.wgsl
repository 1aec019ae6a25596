// Conjugate gradients in the flexible form, which takes all its dot products in one pass.
// With z the preconditioned residual r, and w = A z: p = z + beta p, s = w + beta s, x += alpha p, r -= alpha s.
// The cycle's fine level holds r as its source, z as its result, and between cycles w in place of its guess.

const DIRECTION = 0u;
const IMAGE = 1u;

@compute @workgroup_size(LANES)
fn multiply(thread: Thread) {
  let level = given.levels[0];
  let spare = given.components[0].spare;
  let first = control.solve.iterations == 0u;
  var sums = vec4f();
  let cells = cellsToSolve(thread, level.count);
  for (var i = cells.first; i < cells.end; i += LANES) {
    if (first) {
      work[spare[DIRECTION] + i] = 0.0;
      work[spare[IMAGE] + i] = 0.0;
    }
    let r = work[level.source + i];
    let z = work[level.result + i];
    let w = rowTimes(level, level.coefficients, level.result, i);
    work[level.guess + i] = w;
    sums += vec4f(z * r, z * w, z * work[spare[IMAGE] + i], work[spare[DIRECTION] + i] * r);
  }
  keepPartial(thread, 0u, sums);
}

// `rho` is p.s, the energy of the last direction.
@compute @workgroup_size(LANES)
fn chooseStep(@builtin(local_invocation_index) lane: u32) {
  let sums = sumOfPartials(lane, 0u);
  if (lane != 0u || control.gate != SOLVING) { return; }
  var beta = -ratioOrZero(sums.z, control.scalars.rho);
  // If rounding has left z almost along the last direction, start afresh.
  if (abs(sums.y + beta * sums.z) < 1e-4 * abs(sums.y)) { beta = 0.0; }
  let energy = sums.y + beta * sums.z;
  control.scalars.alpha = ratioOrZero(sums.x + beta * sums.w, energy);
  control.scalars.beta = beta;
  control.scalars.rho = energy;
}

@compute @workgroup_size(LANES)
fn advance(thread: Thread) {
  let level = given.levels[0];
  let component = given.components[0];
  let alpha = control.scalars.alpha;
  let beta = control.scalars.beta;
  var sum = 0.0;
  let cells = cellsToSolve(thread, level.count);
  for (var i = cells.first; i < cells.end; i += LANES) {
    let p = work[level.result + i] + beta * work[component.spare[DIRECTION] + i];
    let s = work[level.guess + i] + beta * work[component.spare[IMAGE] + i];
    let r = work[level.source + i] - alpha * s;
    work[component.spare[DIRECTION] + i] = p;
    work[component.spare[IMAGE] + i] = s;
    work[component.solution + i] += alpha * p;
    feed(level, i, r);
    sum += abs(r);
  }
  keepPartial(thread, 0u, vec4f(sum, 0.0, 0.0, 0.0));
}

@compute @workgroup_size(LANES)
fn check(@builtin(local_invocation_index) lane: u32) {
  let sums = sumOfPartials(lane, 0u);
  if (lane != 0u || control.gate != SOLVING) { return; }
  control.solve.iterations += 1u;
  noteResidual(sums);
  conclude(krylovVerdict());
}
