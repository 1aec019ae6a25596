// Finishes the reductions of a sweep: one workgroup combines the partial results of each.

struct Reduction {
  partials: u32,
  count: u32,
  how: u32,
  slot: u32,
}

@group(1) @binding(0) var<uniform> reductions: array<Reduction, 1024>;
var<workgroup> lanes: array<f32, LANES>;

@compute @workgroup_size(LANES)
fn finishReductions(thread: Thread) {
  let reduction = reductions[thread.group.x];
  var total = select(work[reduction.partials], 0.0, reduction.how == SUM);
  for (var i = thread.lane; i < reduction.count; i += LANES) {
    total = combine(reduction.how, total, work[reduction.partials + i]);
  }
  lanes[thread.lane] = total;
  workgroupBarrier();
  if (thread.lane != 0u || control.gate != RUNNING) { return; }
  for (var lane = 1u; lane < LANES; lane++) { total = combine(reduction.how, total, lanes[lane]); }
  put(reduction.slot, 0u, total);
}
