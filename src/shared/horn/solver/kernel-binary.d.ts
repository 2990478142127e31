declare module 'virtual:horn-kernel' {
  /** The WebAssembly built from kernel/, in base64. */
  const binary: string;
  export default binary;
}
