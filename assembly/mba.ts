// AssemblyScript. Pointers are byte offsets into this module's memory, which the caller fills.

function low(a: v128, b: v128): v128 {
  return v128.shuffle<f64>(a, b, 0, 2);
}

function high(a: v128, b: v128): v128 {
  return v128.shuffle<f64>(a, b, 1, 3);
}

/** A row of four control heights times the four u functions, still in two halves. */
function rowHeight(row: usize, u01: v128, u23: v128): v128 {
  return f64x2.add(f64x2.mul(v128.load(row), u01), f64x2.mul(v128.load(row, 16), u23));
}

function addToRow(row: usize, alongV: v128, a0: v128, a1: v128, a2: v128, a3: v128): void {
  v128.store(row, f64x2.add(v128.load(row), f64x2.mul(alongV, a0)));
  v128.store(row, f64x2.add(v128.load(row, 16), f64x2.mul(alongV, a1)), 16);
  v128.store(row, f64x2.add(v128.load(row, 32), f64x2.mul(alongV, a2)), 32);
  v128.store(row, f64x2.add(v128.load(row, 48), f64x2.mul(alongV, a3)), 48);
}

/**
 * A point with residual r and basis products w proposes w·r ÷ Σw² to each of its 16 control points. Every w is a
 * product of a u and a v factor, and so are Σw² and the weights: the two lanes hold u and v, and later a control
 * point's weighted proposals and its weights. `heights` and `sums` are a block of the lattice, `columns` wide.
 */
export function addProposals(
  points: usize,
  count: i32,
  heights: usize,
  sums: usize,
  scaleU: f64,
  scaleV: f64,
  cellsU: i32,
  cellsV: i32,
  firstU: i32,
  firstV: i32,
  columns: i32,
  squared: bool,
): void {
  const scale = f64x2(scaleU, scaleV);
  const lastCell = f64x2(cellsU - 1, cellsV - 1);
  const one = f64x2.splat(1);
  const sixth = f64x2.splat(1.0 / 6);
  const stride = <usize>columns * 8;
  for (let point = points; point < points + <usize>count * 24; point += 24) {
    const place = f64x2.mul(v128.load(point), scale);
    const cell = f64x2.pmin(f64x2.trunc(place), lastCell);
    const i = <i32>f64x2.extract_lane(cell, 0) - firstU;
    const j = <i32>f64x2.extract_lane(cell, 1) - firstV;
    const first = <usize>(j * columns + i) * 8;

    const s = f64x2.sub(place, cell);
    const t = f64x2.sub(one, s);
    const b0 = f64x2.mul(f64x2.mul(t, t), f64x2.mul(t, sixth));
    const b3 = f64x2.mul(f64x2.mul(s, s), f64x2.mul(s, sixth));
    // The functions sum to one and reproduce s, which gives the middle two from the outer two.
    const b1 = f64x2.add(f64x2.sub(t, f64x2.add(b0, b0)), b3);
    const b2 = f64x2.add(f64x2.sub(s, f64x2.add(b3, b3)), b0);

    const u01 = low(b0, b1);
    const u23 = low(b2, b3);
    const row = heights + first;
    const halves = f64x2.add(
      f64x2.add(
        f64x2.mul(inline.always(rowHeight(row, u01, u23)), high(b0, b0)),
        f64x2.mul(inline.always(rowHeight(row + stride, u01, u23)), high(b1, b1)),
      ),
      f64x2.add(
        f64x2.mul(inline.always(rowHeight(row + 2 * stride, u01, u23)), high(b2, b2)),
        f64x2.mul(inline.always(rowHeight(row + 3 * stride, u01, u23)), high(b3, b3)),
      ),
    );
    const residual = load<f64>(point, 16) - (f64x2.extract_lane(halves, 0) + f64x2.extract_lane(halves, 1));

    let w0 = f64x2.mul(b0, b0);
    let w1 = f64x2.mul(b1, b1);
    let w2 = f64x2.mul(b2, b2);
    let w3 = f64x2.mul(b3, b3);
    const squares = f64x2.add(f64x2.add(w0, w1), f64x2.add(w2, w3));
    const share = f64x2.replace_lane(
      one,
      0,
      residual / (f64x2.extract_lane(squares, 0) * f64x2.extract_lane(squares, 1)),
    );
    if (!squared) {
      w0 = b0;
      w1 = b1;
      w2 = b2;
      w3 = b3;
    }
    const p0 = f64x2.mul(w0, b0);
    const p1 = f64x2.mul(w1, b1);
    const p2 = f64x2.mul(w2, b2);
    const p3 = f64x2.mul(w3, b3);
    const a0 = f64x2.mul(low(p0, w0), share);
    const a1 = f64x2.mul(low(p1, w1), share);
    const a2 = f64x2.mul(low(p2, w2), share);
    const a3 = f64x2.mul(low(p3, w3), share);
    const target = sums + 2 * first;
    inline.always(addToRow(target, high(p0, w0), a0, a1, a2, a3));
    inline.always(addToRow(target + 2 * stride, high(p1, w1), a0, a1, a2, a3));
    inline.always(addToRow(target + 4 * stride, high(p2, w2), a0, a1, a2, a3));
    inline.always(addToRow(target + 6 * stride, high(p3, w3), a0, a1, a2, a3));
  }
}
