// libxml2-wasm carries its WebAssembly as a string of a megabyte, which takes 100 ms to parse and decode at each start.
import { readFileSync } from 'node:fs';
import { runInNewContext } from 'node:vm';
import { inProject } from './project.mjs';

const LOADER = inProject('node_modules', 'libxml2-wasm', 'lib', 'libxml2raw.mjs');
export const BINARY_NAME = 'libxml2.wasm';

/** The WebAssembly, and an esbuild plugin under which the library reads it from a file beside the bundle. */
export function libxml2Binary() {
  const source = readFileSync(LOADER, 'utf8');
  const call = /\w+\((?='\0asm)/.exec(source);
  const start = call ? call.index + call[0].length : source.length;
  let end = start + 1;
  while (end < source.length && source[end] !== "'") end += source[end] === '\\' ? 2 : 1;
  const text = call ? runInNewContext(source.slice(start, end + 1)) : '';
  // Emscripten's own decoding: a character above 255 stands for 0.
  const binary = Uint8Array.from({ length: text.length }, (_, at) =>
    text.charCodeAt(at) > 255 ? 0 : text.charCodeAt(at),
  );
  if (!WebAssembly.validate(binary))
    throw new Error('libxml2-wasm embeds its WebAssembly in a new way. Adapt scripts/libxml2-binary.mjs.');

  const reading = `process.getBuiltinModule('node:fs').readFileSync(new URL('./${BINARY_NAME}', import.meta.url)`;
  const contents = source.slice(0, call.index) + reading + source.slice(end + 1);
  const plugin = {
    name: 'libxml2-binary',
    setup: (bundler) => bundler.onLoad({ filter: /libxml2raw\.mjs$/ }, () => ({ contents })),
  };
  return { binary, plugin };
}
