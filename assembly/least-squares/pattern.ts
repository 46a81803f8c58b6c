import { setWord, word } from '../memory';
import { columns, entryRows, entryStarts, rowStarts, rowsU, rowsV, size } from './system';

/** Replaces the entries' functions by their rows, and sorts each element's entries by those. */
export function sortEntries(first: usize, end: usize, rowOf: usize): void {
  const rows = entryRows;
  for (let element = first; element < end; element++) {
    const start = word(entryStarts, element);
    for (let entry = start, stop = word(entryStarts, element + 1); entry < stop; entry++) {
      const row = word(rowOf, word(rows, entry)) * 8;
      const u = word(rowsU, entry);
      const v = word(rowsV, entry);
      let at = entry;
      for (; at > start && word(rows, at - 1) > row; at--) {
        setWord(rows, at, word(rows, at - 1));
        setWord(rowsU, at, word(rowsU, at - 1));
        setWord(rowsV, at, word(rowsV, at - 1));
      }
      setWord(rows, at, row);
      setWord(rowsU, at, u);
      setWord(rowsV, at, v);
    }
  }
}

/** Lists in `homes` the first entry of every element that each row is on. `firsts` is [size + 2], of zeros. */
export function listHomes(elements: usize, firsts: usize, homes: usize): void {
  for (let entry: usize = 0, all = word(entryStarts, elements); entry < all; entry++) {
    const slot = (word(entryRows, entry) >> 3) + 2;
    setWord(firsts, slot, word(firsts, slot) + 1);
  }
  for (let row: usize = 2; row < size + 2; row++) setWord(firsts, row, word(firsts, row) + word(firsts, row - 1));
  for (let element: usize = 0; element < elements; element++) {
    const start = word(entryStarts, element);
    for (let entry = start, stop = word(entryStarts, element + 1); entry < stop; entry++) {
      const slot = (word(entryRows, entry) >> 3) + 1;
      const next = word(firsts, slot);
      setWord(homes, next, start);
      setWord(firsts, slot, next + 1);
    }
  }
}

/** Gives these rows a column wherever two unknowns share an element. `seenIn` is [size], of zeros at first. */
export function findColumns(first: usize, end: usize, firsts: usize, homes: usize, seenIn: usize): void {
  const rows = entryRows;
  const list = columns;
  for (let row = first; row < end; row++) {
    const start = word(rowStarts, row);
    let stop = start;
    for (let home = word(firsts, row), last = word(firsts, row + 1); home < last; home++) {
      for (let entry = word(homes, home); word(rows, entry) < row * 8; entry++) {
        const column = word(rows, entry);
        const isNew = load<u32>(seenIn + (column >> 1)) !== row;
        store<u32>(seenIn + (column >> 1), row);
        setWord(list, stop, column);
        stop += usize(isNew);
      }
    }
    for (let next = start + 1; next < stop; next++) {
      const column = word(list, next);
      let at = next;
      for (; at > start && word(list, at - 1) > column; at--) setWord(list, at, word(list, at - 1));
      setWord(list, at, column);
    }
    setWord(list, stop, row * 8);
    setWord(rowStarts, row + 1, stop + 1);
  }
}
