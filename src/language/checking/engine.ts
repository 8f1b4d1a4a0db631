/**
 * V8's usual settings suit a server that runs for days. In a run of a few seconds, its compilers would use more
 * processor time than our work does. docs/speed.md has the figures.
 */
const FOR_SHORT_RUNS = [
  // libxml2 stays as it is first compiled.
  '--no-wasm-dynamic-tiering',
  '--no-wasm-tier-up',
  // Each function is optimised with little of what it calls.
  '--max-inlined-bytecode-size=60',
  '--max-inlined-bytecode-size-cumulative=150',
  '--no-turbo-inline-array-builtins',
  // A script's trees live long, from which V8 would conclude that the answers' trees do too.
  '--no-allocation-site-pretenuring',
];

/** Another V8 may complain of a flag that it lacks, and Electron's may refuse any change. */
const TRIED_ON_NODE = /^v2[024]\./;

let isOptimiserHeld = false;

/** For a process of our own, before libxml2 is loaded. */
export function tuneEngine(): void {
  setFlags(FOR_SHORT_RUNS);
}

/** While all documents are short, the optimiser gains nothing, and its threads now and then delay a key press. */
export function holdOptimiser(isHeld: boolean): void {
  if (isHeld !== isOptimiserHeld) setFlags([isHeld ? '--no-opt' : '--opt']);
  isOptimiserHeld = isHeld;
}

function setFlags(flags: readonly string[]): void {
  if (TRIED_ON_NODE.test(process.version) && !process.versions.electron)
    process.getBuiltinModule('node:v8').setFlagsFromString(flags.join(' '));
}
