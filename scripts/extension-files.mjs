import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { updateFolder } from './nask-schemas.mjs';
import { inProject } from './project.mjs';

const SOURCES = inProject('src/dialects/ietf/extensions');

/** The packages hold no source, so each extension's schemas and snippets ship from schemas/extensions. */
export function copyExtensionFiles() {
  for (const { name: id } of readdirSync(SOURCES, { withFileTypes: true }).filter((entry) => entry.isDirectory())) {
    const names = readdirSync(join(SOURCES, id)).filter((name) => /\.(?:xsd|json)$/.test(name));
    const files = new Map(names.map((name) => [name, readFileSync(join(SOURCES, id, name), 'utf8')]));
    updateFolder(inProject(`schemas/extensions/${id}`), files);
  }
}
