import { readdirSync, readFileSync } from 'node:fs';
import path from 'node:path';
import { inProject } from './project.mjs';

const LICENCE_FILE = /^(licen[cs]e|copying|copyright|notice|third-?party)/i;

/** What a package carries of other people's work, where its own licence files do not say so. */
const CARRIED = {
  '@vscode/codicons':
    'The icon font in dist/panel.css is Codicons, copyright Microsoft Corporation, used unchanged under the\n' +
    'Creative Commons Attribution 4.0 International licence. Source: https://github.com/microsoft/vscode-codicons',
  'libphonenumber-js':
    'The numbering plans come from libphonenumber, copyright The Libphonenumber Authors, under the Apache\n' +
    'License 2.0. Source: https://github.com/google/libphonenumber',
  'libxml2-wasm':
    'The WebAssembly module is libxml2, compiled with Emscripten. It includes parts of the Emscripten runtime\n' +
    '(copyright the Emscripten authors) and of musl libc (copyright Rich Felker and others), both under the\n' +
    'MIT licence, whose terms follow.',
  'node-forge': 'Used under the BSD licence.',
  tldts:
    'Includes the Public Suffix List, which is subject to the Mozilla Public License 2.0\n' +
    '(https://mozilla.org/MPL/2.0/). Source: https://publicsuffix.org/list/',
  tr46:
    'The IDNA and character tables are derived from Unicode data files, under this licence:\n\n' +
    readFileSync(inProject('scripts', 'licences', 'Unicode-3.0.txt'), 'utf8').trim(),
};

function noticeOf(folder) {
  const read = (name) => readFileSync(path.join(folder, name), 'utf8').trim();
  const { name, version, license } = JSON.parse(read('package.json'));
  const files = readdirSync(folder).filter((file) => LICENCE_FILE.test(file));
  if (files.length === 0) throw new Error(`${name} is bundled, but has no licence file to put in the notices.`);
  return [`${name} ${version} (${license})`, CARRIED[name] ?? [], files.map(read)].flat().join('\n\n');
}

/** The licences of the packages that the bundled files came from. */
export function thirdPartyNotices(inputs) {
  const folders = new Set(inputs.flatMap((file) => /^.*node_modules\/(?:@[^/]+\/)?[^/]+/.exec(file) ?? []));
  const notices = new Set([...folders].map((folder) => noticeOf(path.resolve(inProject(), folder))).sort());
  return ['EPP Workbench includes the following software.', ...notices].join(`\n\n${'-'.repeat(80)}\n\n`) + '\n';
}
