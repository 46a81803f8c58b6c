const POINTS_PER_PIECE = 2 ** 14;

/** A file's points, a stretch at a time, so that it is never all in memory. */
export function* pieces<Piece>(count: number, make: (start: number, end: number) => Piece): Generator<Piece> {
  for (let start = 0; start < count; start += POINTS_PER_PIECE)
    yield make(start, Math.min(count, start + POINTS_PER_PIECE));
}
