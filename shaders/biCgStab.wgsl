// BiCGStab, preconditioned from the right by the cycle. Each iteration has two halves, each with one cycle:
//   p = r + beta (p - omega v),  y = M p,  v = A y,  alpha = shadow.r / shadow.v,  x += alpha y,  r -= alpha v
//                                y = M r,  t = A y,  omega = t.r / t.t,            x += omega y,  r -= omega t
// It restarts from the true residual on a breakdown, and after a peak whose rounding would spoil the answer.

const RESIDUAL = 0u;
const SHADOW = 1u;
const DIRECTION = 2u;
const IMAGE = 3u;

@compute @workgroup_size(LANES)
fn chooseDirection(thread: Thread) {
  let level = given.levels[0];
  let component = given.components[0];
  let spare = component.spare;
  let scalars = control.scalars;
  let cells = cellsToSolve(thread, level.count);
  for (var i = cells.first; i < cells.end; i += LANES) {
    var p: f32;
    if (scalars.restart == 1u) {
      p = scaledSource(0u, i) - rowTimes(level, given.exact, component.solution, i);
      work[spare[RESIDUAL] + i] = p;
      work[spare[SHADOW] + i] = p;
    } else {
      let turn = work[spare[DIRECTION] + i] - scalars.omega * work[spare[IMAGE] + i];
      p = work[spare[RESIDUAL] + i] + scalars.beta * turn;
    }
    work[spare[DIRECTION] + i] = p;
    feed(level, i, p);
  }
}

override FIRST_HALF = true;

// Where v or t is kept. The cycle has no more use for its guess.
fn product() -> u32 {
  return select(given.levels[0].guess, given.components[0].spare[IMAGE], FIRST_HALF);
}

@compute @workgroup_size(LANES)
fn multiply(thread: Thread) {
  let level = given.levels[0];
  let spare = given.components[0].spare;
  var sums = vec4f();
  let cells = cellsToSolve(thread, level.count);
  for (var i = cells.first; i < cells.end; i += LANES) {
    let v = rowTimes(level, given.exact, level.result, i);
    let r = work[spare[RESIDUAL] + i];
    let against = select(v, work[spare[SHADOW] + i], FIRST_HALF);
    work[product() + i] = v;
    sums += vec4f(against * r, against * v, r * r, 0.0);
  }
  keepPartial(thread, 0u, sums);
}

@compute @workgroup_size(LANES)
fn chooseStep(@builtin(local_invocation_index) lane: u32) {
  let sums = sumOfPartials(lane, 0u);
  if (lane != 0u || control.gate != SOLVING) { return; }
  if (FIRST_HALF) {
    control.scalars.rho = sums.x;
    control.scalars.alpha = ratioOrZero(sums.x, sums.y);
    return;
  }
  // An omega near zero ruins the next rho, so act as if t and r were at most 45 degrees apart (Sleijpen, van der Vorst).
  let least = 0.7 * sqrt(ratioOrZero(sums.z, sums.y));
  control.scalars.omega = select(1.0, -1.0, sums.x < 0.0) * max(abs(ratioOrZero(sums.x, sums.y)), least);
}

@compute @workgroup_size(LANES)
fn advance(thread: Thread) {
  let level = given.levels[0];
  let component = given.components[0];
  let stride = select(control.scalars.omega, control.scalars.alpha, FIRST_HALF);
  var sums = vec4f();
  let cells = cellsToSolve(thread, level.count);
  for (var i = cells.first; i < cells.end; i += LANES) {
    let r = work[component.spare[RESIDUAL] + i] - stride * work[product() + i];
    let overlap = work[component.spare[SHADOW] + i] * r;
    work[component.spare[RESIDUAL] + i] = r;
    work[component.solution + i] += stride * work[level.result + i];
    if (FIRST_HALF) { feed(level, i, r); }
    sums += vec4f(abs(r), overlap, abs(overlap), 0.0);
  }
  keepPartial(thread, 0u, sums);
}

@compute @workgroup_size(LANES)
fn check(@builtin(local_invocation_index) lane: u32) {
  let sums = sumOfPartials(lane, 0u);
  if (lane != 0u || control.gate != SOLVING) { return; }
  if (FIRST_HALF) { control.solve.iterations += 1u; }
  noteResidual(vec4f(sums.x, 0.0, 0.0, 0.0));
  let scalars = control.scalars;
  let reduction = sums.x / f32(given.levels[0].count);
  let peak = max(scalars.peak, reduction);
  control.scalars.peak = peak;
  var outcome = krylovVerdict();
  // Rounding at the peak has left an error that the running residual does not show.
  let doubtful = peak > 30.0 && reduction < 1e-5 * peak;
  if (doubtful && (outcome == CONVERGED || outcome == STAGNATED)) {
    outcome = select(UNFINISHED, MAX_ITER, control.solve.iterations >= given.maxIter);
  }
  conclude(select(outcome, UNFINISHED, FIRST_HALF && outcome == MAX_ITER));
  if (FIRST_HALF) { return; }

  let brokenDown = abs(sums.y) <= 1e-6 * sums.z || scalars.alpha == 0.0;
  control.scalars.beta = ratioOrZero(sums.y, scalars.rho) * ratioOrZero(scalars.alpha, scalars.omega);
  control.scalars.restart = u32(doubtful || brokenDown);
  if (doubtful || brokenDown) { control.scalars.peak = 0.0; }
}
