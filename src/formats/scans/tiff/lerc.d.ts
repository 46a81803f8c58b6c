declare module 'lerc' {
  const lerc: {
    decode(
      blob: ArrayBuffer,
      options: { returnPixelInterleavedDims: boolean },
    ): { pixels: (Float32Array | Float64Array | Int32Array)[]; mask?: Uint8Array | null };
  };
  export default lerc;
}
