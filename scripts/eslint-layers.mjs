import path from 'node:path';
import { inProject } from './project.mjs';

const LAYERS = [
  'text',
  'xml',
  'secrets',
  'schema',
  'epp',
  'dialects',
  'language',
  'explain',
  'config',
  'client',
  'runner',
  'practice',
];
const SHELLS = ['server', 'cli', 'extension', 'panel'];

/** `[layer, ...rest]` of a path under src/. */
function placeOf(file) {
  return path.relative(inProject('src'), file).split(path.sep);
}

function objection(file, specifier) {
  const [from] = placeOf(file);
  if (specifier === 'vscode') return from === 'extension' ? undefined : 'Only src/extension may import vscode.';
  if (!specifier.startsWith('.')) return undefined;

  const [to, ...rest] = placeOf(path.resolve(path.dirname(file), specifier));
  if (to === from || (to === '..' && rest.join('/').endsWith('.json'))) return undefined;
  if (SHELLS.includes(from) && SHELLS.includes(to)) {
    return rest.join('/') === 'protocol' ? undefined : `Of src/${to}, another shell may import only protocol.ts.`;
  }
  const allowed = SHELLS.includes(from) ? LAYERS : LAYERS.slice(0, Math.max(LAYERS.indexOf(from), 0));
  if (allowed.includes(to)) return undefined;
  return `src/${from} may not import ${specifier}. The layers are ${LAYERS.join(' < ')} < the shells.`;
}

/** An ESLint rule: imports, re-exports and `import()` point only to earlier layers. */
export const layerOrder = {
  meta: { type: 'problem', schema: [] },
  create(context) {
    const check = ({ source }) => {
      const message = typeof source?.value === 'string' && objection(context.filename, source.value);
      if (message) context.report({ node: source, message });
    };
    return { 'ImportDeclaration, ImportExpression, ExportNamedDeclaration, ExportAllDeclaration, TSImportType': check };
  },
};
