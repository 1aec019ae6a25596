// Functions that WGSL gives only roughly, or only on part of their domain. These are good to about 1e-6.

const HALF_PI = 1.5707963268f;

// sin(x + quarters pi/2), by Taylor series on [-pi/4, pi/4]. Pi/2 is split so that its multiples come off exactly.
fn shiftedSine(x: f32, quarters: f32) -> f32 {
  let turns = round(x / HALF_PI);
  let t = clamp(((x - turns * 1.5703125) - turns * 4.8351287842e-4) - turns * 3.1391647868e-7, -1.0, 1.0);
  let s = t * t;
  let odd = t * (1.0 - s / 6.0 * (1.0 - s / 20.0 * (1.0 - s / 42.0 * (1.0 - s / 72.0))));
  let even = 1.0 - s / 2.0 * (1.0 - s / 12.0 * (1.0 - s / 30.0 * (1.0 - s / 56.0)));
  let quadrant = i32(turns + quarters) & 3;
  let size = select(odd, even, (quadrant & 1) == 1);
  return select(size, -size, quadrant >= 2);
}

fn sinOf(x: f32) -> f32 {
  return shiftedSine(x, 0.0);
}

fn cosOf(x: f32) -> f32 {
  return shiftedSine(x, 1.0);
}

fn tanOf(x: f32) -> f32 {
  return sinOf(x) / cosOf(x);
}

fn atan2Of(y: f32, x: f32) -> f32 {
  let longer = max(abs(x), abs(y));
  let ratio = select(min(abs(x), abs(y)) / longer, 0.0, longer == 0.0);
  // Beyond tan(pi/8), measure from the diagonal.
  let far = ratio > 0.41421356;
  let t = select(ratio, (ratio - 1.0) / (ratio + 1.0), far);
  let s = t * t;
  let tail = 1.0 / 9.0 - s * (1.0 / 11.0 - s * (1.0 / 13.0 - s / 15.0));
  var angle = t * (1.0 - s * (1.0 / 3.0 - s * (1.0 / 5.0 - s * (1.0 / 7.0 - s * tail))));
  angle += select(0.0, HALF_PI / 2.0, far);
  angle = select(angle, HALF_PI - angle, abs(y) > abs(x));
  angle = select(angle, 2.0 * HALF_PI - angle, x < 0.0);
  return select(angle, -angle, y < 0.0);
}

fn atanOf(x: f32) -> f32 {
  return atan2Of(x, 1.0);
}

fn asinOf(x: f32) -> f32 {
  return atan2Of(x, sqrt((1.0 - x) * (1.0 + x)));
}

fn acosOf(x: f32) -> f32 {
  return atan2Of(sqrt((1.0 - x) * (1.0 + x)), x);
}

fn coshOf(x: f32) -> f32 {
  return 0.5 * (exp(x) + exp(-x));
}

fn sinhOf(x: f32) -> f32 {
  let s = x * x;
  return select(0.5 * (exp(x) - exp(-x)), x * (1.0 + s / 6.0 * (1.0 + s / 20.0 * (1.0 + s / 42.0))), s < 0.25);
}

fn tanhOf(x: f32) -> f32 {
  let bounded = clamp(x, -15.0, 15.0);
  return sinhOf(bounded) / coshOf(bounded);
}

fn powOf(base: f32, exponent: f32) -> f32 {
  if (exponent == 0.0) { return 1.0; }
  if (base == 0.0) { return select(LARGEST, 0.0, exponent > 0.0); }
  // A negative base has a real power only for a whole exponent.
  let size = pow(select(base, abs(base), fract(exponent) == 0.0), exponent);
  return select(size, -size, base < 0.0 && fract(exponent / 2.0) == 0.5);
}
