const compiled = new Map<string, WebAssembly.Module>();

/** A new instance, with a memory of its own, of a kernel imported as `./kernel/index.ts?kernel`. */
export function loadKernel<Exports>(base64: string): Exports {
  let module = compiled.get(base64);
  if (!module) {
    const text = atob(base64);
    const bytes = new Uint8Array(text.length);
    for (let i = 0; i < text.length; i++) bytes[i] = text.charCodeAt(i);
    compiled.set(base64, (module = new WebAssembly.Module(bytes)));
  }
  return new WebAssembly.Instance(module).exports as Exports;
}
