export const Scalar = {
  int8: 0,
  uint8: 1,
  int16: 2,
  uint16: 3,
  int32: 4,
  uint32: 5,
  float32: 6,
  float64: 7,
  int64: 8,
  uint64: 9,
} as const;
export type Scalar = (typeof Scalar)[keyof typeof Scalar];

/** Indexed by Scalar. */
export const SCALAR_BYTES: readonly number[] = [1, 1, 2, 2, 4, 4, 4, 8, 8, 8];

export function readScalar(view: DataView, at: number, type: Scalar, littleEndian: boolean): number {
  switch (type) {
    case Scalar.float32:
      return view.getFloat32(at, littleEndian);
    case Scalar.int32:
      return view.getInt32(at, littleEndian);
    case Scalar.float64:
      return view.getFloat64(at, littleEndian);
    case Scalar.uint8:
      return view.getUint8(at);
    case Scalar.uint16:
      return view.getUint16(at, littleEndian);
    case Scalar.int8:
      return view.getInt8(at);
    case Scalar.int16:
      return view.getInt16(at, littleEndian);
    case Scalar.uint32:
      return view.getUint32(at, littleEndian);
    case Scalar.int64:
      return Number(view.getBigInt64(at, littleEndian));
    case Scalar.uint64:
      return Number(view.getBigUint64(at, littleEndian));
  }
}
