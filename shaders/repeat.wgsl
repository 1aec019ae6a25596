// Ends one pass of a loop that may stop early.

// What the host has encoded after this pass: more passes, none though the loop may need more, or none as it is over.
const MORE = 0u;
const PAUSE = 1u;

struct Pass {
  number: u32,
  until: u32,
  next: u32,
}

@group(1) @binding(0) var<uniform> current: Pass;

@compute @workgroup_size(1)
fn endPass() {
  if (control.gate == HALTED) { return; }
  var record = Record();
  if (control.gate == RUNNING) {
    let done = fetch(current.until, 0u) != 0.0;
    if (!done && current.next == PAUSE) {
      control.gate = HALTED;
      return;
    }
    record.outcome = select(UNFINISHED, CONVERGED, done);
    if (done) { control.gate = SKIPPING + current.number; }
  }
  if (current.next != MORE && control.gate == SKIPPING + current.number) { control.gate = RUNNING; }
  passCheckpoint(record);
}
