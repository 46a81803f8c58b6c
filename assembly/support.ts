/** Gives `value`, 0 or 1, to the eight neighbours of every cell that has it. `spare` is room for as many cells. */
export function spreadCells(cells: usize, columns: usize, rows: usize, value: u32, spare: usize): void {
  for (let row: usize = 0; row < rows * columns; row += columns)
    spreadLine(cells + row, spare + row, columns, 1, value);
  spreadLine(spare, cells, rows * columns, columns, value);
}

function spreadLine(from: usize, to: usize, length: usize, step: usize, value: u32): void {
  for (let at: usize = 0; at < length; at++) {
    const own = <u32>load<u8>(from + at);
    const before = at >= step ? <u32>load<u8>(from + at - step) : own;
    const after = at + step < length ? <u32>load<u8>(from + at + step) : own;
    store<u8>(to + at, value ? own | before | after : own & before & after);
  }
}
