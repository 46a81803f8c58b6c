/** A file of assembly/ as WebAssembly, in base 64. See scripts/assembly-plugin.js. */
declare module 'assembly:*' {
  const binary: string;
  export default binary;
}
