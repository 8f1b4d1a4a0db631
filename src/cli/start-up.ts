/**
 * V8 optimises busy WebAssembly in the background, and a process cannot end before that is done. Compiling the schemas
 * alone would set it off, at a cost of 60 ms to a run that is over by then. A long run still gets there.
 */
export function optimiseLate(): void {
  process.getBuiltinModule('node:v8').setFlagsFromString('--wasm-tiering-budget=200000000');
}
