// What every kernel starts with: the bindings, and how threads share out the work.
// The host puts `LANES`, the size of a workgroup, in front of it.

const SLICE = 32u;
const NONE = 0xffffffffu;
const LARGEST = 3e38f;

// The gate says which kernels may work. All others return at once, so the host can encode more than is needed.
const RUNNING = 0u;
const SOLVING = 1u;
const HALTED = 2u;
// Plus the number of the loop whose remaining passes are skipped.
const SKIPPING = 3u;

const SKIPPED = 0u;
const UNFINISHED = 1u;
const CONVERGED = 2u;
const STAGNATED = 3u;
const MAX_ITER = 4u;
const DIVERGED = 5u;

// How a solve of up to four components went, or a loop's test. Residuals are normalised.
struct Record {
  initial: vec4f,
  residual: vec4f,
  iterations: u32,
  outcome: u32,
}

// Scalars that pass between the kernels of one solve.
struct Scalars {
  // The mean size of each right-hand side, and the signed mean diagonal. Dividing by them brings a system near 1.
  sourceScale: vec4f,
  matrixScale: f32,
  alpha: f32,
  beta: f32,
  omega: f32,
  rho: f32,
  best: f32,
  bestAt: u32,
  peak: f32,
  restart: u32,
}

struct Control {
  gate: u32,
  // How many checkpoints this batch has passed. Each leaves a record in the log.
  passed: u32,
  solve: Record,
  log: array<Record, 256>,
  scalars: Scalars,
  partials: array<vec4f>,
}

@group(0) @binding(0) var<storage, read_write> control: Control;
@group(0) @binding(1) var<storage, read> indices: array<u32>;
@group(0) @binding(2) var<storage, read_write> work: array<f32>;
@group(0) @binding(3) var<storage, read_write> page0: array<f32>;
@group(0) @binding(4) var<storage, read_write> page1: array<f32>;
@group(0) @binding(5) var<storage, read_write> page2: array<f32>;
@group(0) @binding(6) var<storage, read_write> page3: array<f32>;
@group(0) @binding(7) var<storage, read_write> page4: array<f32>;

struct Thread {
  @builtin(local_invocation_index) lane: u32,
  @builtin(workgroup_id) group: vec3u,
  @builtin(num_workgroups) groups: vec3u,
}

struct Range {
  first: u32,
  end: u32,
}

// A thread's items, to be taken in steps of LANES. Each workgroup has one unbroken run.
fn share(thread: Thread, count: u32) -> Range {
  let stride = thread.groups.x * LANES;
  let run = (count + stride - 1u) / stride * LANES;
  let start = thread.group.x * run;
  return Range(start + thread.lane, min(start + run, count));
}

// The entries of one row of a sliced table, to be taken in steps of SLICE.
fn row(table: u32, i: u32) -> Range {
  let slice = table + i / SLICE;
  return Range(indices[slice] + i % SLICE, indices[slice + 1u]);
}

// A slot's address has its page in the top three bits.
fn fetch(address: u32, i: u32) -> f32 {
  let at = (address & 0x1fffffffu) + i;
  switch (address >> 29u) {
    case 0u: { return page0[at]; }
    case 1u: { return page1[at]; }
    case 2u: { return page2[at]; }
    case 3u: { return page3[at]; }
    default: { return page4[at]; }
  }
}

fn put(address: u32, i: u32, value: f32) {
  let at = (address & 0x1fffffffu) + i;
  switch (address >> 29u) {
    case 0u: { page0[at] = value; }
    case 1u: { page1[at] = value; }
    case 2u: { page2[at] = value; }
    case 3u: { page3[at] = value; }
    default: { page4[at] = value; }
  }
}

fn passCheckpoint(record: Record) {
  control.log[control.passed] = record;
  control.passed += 1u;
}

const SUM = 0u;
const MIN = 1u;

fn combine(how: u32, a: f32, b: f32) -> f32 {
  return select(select(max(a, b), min(a, b), how == MIN), a + b, how == SUM);
}
