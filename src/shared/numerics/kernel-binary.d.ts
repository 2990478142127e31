declare module '*?kernel' {
  /** The WebAssembly built from an AssemblyScript kernel, in base64. */
  const binary: string;
  export default binary;
}
