export function add(a: v128, b: v128): v128 {
  return f64x2.add(a, b);
}

export function sub(a: v128, b: v128): v128 {
  return f64x2.sub(a, b);
}

export function mul(a: v128, b: v128): v128 {
  return f64x2.mul(a, b);
}

/** One number in both lanes. */
export function both(pointer: usize): v128 {
  return v128.load64_splat(pointer);
}

export function lows(a: v128, b: v128): v128 {
  return v128.shuffle<f64>(a, b, 0, 2);
}

export function highs(a: v128, b: v128): v128 {
  return v128.shuffle<f64>(a, b, 1, 3);
}

export function total(a: v128): f64 {
  return f64x2.extract_lane(a, 0) + f64x2.extract_lane(a, 1);
}

/** Adds the total of `a` to the number at `pointer`, and that of `b` to the next. */
export function addTotals(pointer: usize, a: v128, b: v128): void {
  v128.store(pointer, add(v128.load(pointer), add(lows(a, b), highs(a, b))));
}
