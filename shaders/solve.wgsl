// What the linear solvers share: their parameters, the start and end of a solve, and when to stop.

// One mesh of the hierarchy. All but `count` are offsets into `indices` or `work`.
struct Level {
  count: u32,
  rows: u32,
  columns: u32,
  coefficients: u32,
  rowSum: u32,
  inverseDiagonal: u32,
  source: u32,
  // The cycle smooths from one of these into the other. It starts from `guess` and ends in `result`.
  guess: u32,
  result: u32,
  parents: u32,
  childRows: u32,
  children: u32,
  @size(16) shrink: u32,
}

struct Component {
  // Slots.
  diagonal: u32,
  rowSum: u32,
  residual: u32,
  norm: u32,
  correction: u32,
  // Vectors in `work`. Each method has its own use for the spare ones.
  @size(12) solution: u32,
  spare: vec4u,
}

struct Parameters {
  tolerance: f32,
  relTol: f32,
  minIter: u32,
  maxIter: u32,
  upper: u32,
  lower: u32,
  links: u32,
  // The fine coefficients as given, where the cycle has changed its own.
  exact: u32,
  // Of the two smoothing steps.
  damping: vec2f,
  // How many workgroups a kernel over the fine mesh has.
  groups: u32,
  levelCount: u32,
  components: array<Component, 4>,
  // From the level that the kernel works on, to the coarsest.
  levels: array<Level, 12>,
}

@group(1) @binding(0) var<uniform> given: Parameters;

override COMPONENTS = 1u;

// Single precision cannot improve a correction once its residual has fallen this far, nor a field below this residual.
const RELATIVE_FLOOR = 3e-7f;
const ABSOLUTE_FLOOR = 1e-9f;
const TINY = 1e-35f;

var<workgroup> lanes: array<vec4f, LANES>;

fn sumOverLanes(lane: u32, value: vec4f) -> vec4f {
  lanes[lane] = value;
  workgroupBarrier();
  var sum = value;
  if (lane == 0u) {
    for (var other = 1u; other < LANES; other++) { sum += lanes[other]; }
  }
  return sum;
}

fn keepPartial(thread: Thread, at: u32, value: vec4f) {
  let sum = sumOverLanes(thread.lane, value);
  if (thread.lane == 0u) { control.partials[at + thread.group.x] = sum; }
}

// Lane 0 gets the totals.
fn sumOfPartials(lane: u32, at: u32) -> vec4f {
  var sum = vec4f();
  for (var group = lane; group < given.groups; group += LANES) { sum += control.partials[at + group]; }
  return sumOverLanes(lane, sum);
}

// The calling thread's cells, or none unless a solve is under way.
fn cellsToSolve(thread: Thread, count: u32) -> Range {
  return share(thread, select(0u, count, control.gate == SOLVING));
}

// Looks at the bits, since comparisons with NaN and infinity are indeterminate.
fn isWild(values: vec4f) -> bool {
  return any((bitcast<vec4u>(values) & vec4u(0x7fffffffu)) > vec4u(bitcast<u32>(1e30f)));
}

fn ratioOrZero(top: f32, bottom: f32) -> f32 {
  return select(0.0, top / bottom, abs(bottom) > TINY);
}

// The scaled coefficient of a fine entry, and that of its mirror image across the diagonal.
fn coefficientsOf(entry: u32, cell: u32) -> vec2f {
  if (indices[given.levels[0].columns + entry] == cell) { return vec2f(); }
  let link = indices[given.links + entry];
  let both = vec2f(fetch(given.upper, link >> 1u), fetch(given.lower, link >> 1u)) / control.scalars.matrixScale;
  return select(both, both.yx, (link & 1u) == 1u);
}

fn scaledSource(component: u32, cell: u32) -> f32 {
  return ratioOrZero(fetch(given.components[component].residual, cell), control.scalars.sourceScale[component]);
}

fn verdict(record: Record) -> u32 {
  if (isWild(record.residual)) { return DIVERGED; }
  let converged = record.residual <= max(vec4f(given.tolerance), given.relTol * record.initial);
  let spent = record.residual <= RELATIVE_FLOOR * record.initial;
  if (record.iterations < given.minIter && !all(spent)) { return UNFINISHED; }
  if (all(converged)) { return CONVERGED; }
  if (all(converged | spent | (record.residual < vec4f(ABSOLUTE_FLOOR)))) { return STAGNATED; }
  return select(UNFINISHED, MAX_ITER, record.iterations >= given.maxIter);
}

// Takes `sum |residual|` of the scaled system, which began as the number of cells.
fn noteResidual(sums: vec4f) {
  control.solve.residual = control.solve.initial * (sums / f32(given.levels[0].count));
}

fn conclude(outcome: u32) {
  control.solve.outcome = outcome;
  control.gate = select(RUNNING, SOLVING, outcome == UNFINISHED);
}

// The verdict on a Krylov method, whose residual may also stall just above the floor, or run away.
fn krylovVerdict() -> u32 {
  let record = control.solve;
  let reduction = record.residual.x / record.initial.x;
  if (reduction < 0.9 * control.scalars.best) {
    control.scalars.best = reduction;
    control.scalars.bestAt = record.iterations;
  }
  let outcome = verdict(record);
  if (outcome != UNFINISHED) { return outcome; }
  if (reduction > 1e10) { return DIVERGED; }
  let stalled = record.iterations > control.scalars.bestAt + 10u && reduction < 100.0 * RELATIVE_FLOOR;
  return select(UNFINISHED, STAGNATED, stalled);
}

@compute @workgroup_size(LANES)
fn measure(thread: Thread) {
  var sources = vec4f();
  var diagonal = 0.0;
  let cells = share(thread, select(0u, given.levels[0].count, control.gate == RUNNING));
  for (var i = cells.first; i < cells.end; i += LANES) {
    for (var k = 0u; k < COMPONENTS; k++) { sources[k] += abs(fetch(given.components[k].residual, i)); }
    diagonal += fetch(given.components[0].diagonal, i);
  }
  keepPartial(thread, 0u, sources);
  workgroupBarrier();
  keepPartial(thread, given.groups, vec4f(diagonal));
}

@compute @workgroup_size(LANES)
fn start(@builtin(local_invocation_index) lane: u32) {
  let sources = sumOfPartials(lane, 0u);
  workgroupBarrier();
  let diagonals = sumOfPartials(lane, given.groups);
  if (lane != 0u || control.gate != RUNNING) { return; }
  let count = f32(given.levels[0].count);
  var scalars = Scalars();
  scalars.sourceScale = sources / count;
  scalars.matrixScale = select(1.0, diagonals.x / count, abs(diagonals.x / count) > TINY);
  scalars.best = 1.0;
  scalars.restart = 1u;
  control.scalars = scalars;
  var initial = vec4f();
  for (var k = 0u; k < COMPONENTS; k++) {
    let norm = max(fetch(given.components[k].norm, 0u), TINY);
    initial[k] = select(sources[k] / norm, 0.0, scalars.sourceScale[k] <= TINY);
  }
  control.solve = Record(initial, initial, 0u, UNFINISHED);
  conclude(select(verdict(control.solve), DIVERGED, isWild(sources) || isWild(diagonals)));
}

// Hands over the correction. If the iterations that were encoded did not suffice, it halts the plan here instead.
@compute @workgroup_size(LANES)
fn finish(thread: Thread) {
  let gate = control.gate;
  if (thread.lane == 0u && thread.group.x == 0u) {
    if (gate == SOLVING) { control.gate = HALTED; }
    if (gate == RUNNING) { passCheckpoint(control.solve); }
    if (gate >= SKIPPING) { passCheckpoint(Record()); }
  }
  if (gate != RUNNING) { return; }
  let scale = control.scalars.sourceScale / control.scalars.matrixScale;
  let solved = control.solve.iterations > 0u;
  let cells = share(thread, given.levels[0].count);
  for (var i = cells.first; i < cells.end; i += LANES) {
    for (var k = 0u; k < COMPONENTS; k++) {
      let component = given.components[k];
      put(component.correction, i, select(0.0, scale[k] * work[component.solution + i], solved));
    }
  }
}
