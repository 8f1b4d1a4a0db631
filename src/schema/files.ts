import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { dirname, join, posix } from 'node:path';
import { fileURLToPath } from 'node:url';
import { parseXml } from '../xml/parse';
import type { SchemaDocument } from './components';

// Schemas live under made-up paths, so libxml2 can open nothing but our own files and those that were mounted.
const BUILT_IN = '/built-in/';
const mounted = new Map<string, string>();
let mountCount = 0;
let packageFolder: string | undefined;

/** A file or folder that ships with the package. */
export function packagePath(...parts: string[]): string {
  packageFolder ??= findPackage(dirname(fileURLToPath(import.meta.url)));
  return join(packageFolder, ...parts);
}

function findPackage(folder: string): string {
  const isTop = dirname(folder) === folder;
  return isTop || existsSync(join(folder, 'schemas', 'ietf')) ? folder : findPackage(dirname(folder));
}

export function driverOf(dialectId: string): string {
  return `${BUILT_IN}${dialectId}/all.xsd`;
}

/** The files of a built-in extension whose names end so. */
export function extensionFiles(id: string, ending: string): string[] {
  const folder = packagePath('schemas', 'extensions', id);
  return readdirSync(folder)
    .filter((name) => name.endsWith(ending))
    .map((name) => join(folder, name));
}

export function newMountPoint(): string {
  return `/mounted/${++mountCount}.xsd`;
}

export function mount(name: string, text: string): void {
  mounted.set(name, text);
}

export function unmount(name: string): void {
  mounted.delete(name);
}

function readSchemaFile(name: string): string | undefined {
  const normal = posix.normalize(name);
  if (!normal.startsWith(BUILT_IN)) return mounted.get(normal);
  const path = packagePath('schemas', ...normal.slice(BUILT_IN.length).split('/'));
  return existsSync(path) ? readFileSync(path, 'utf8') : undefined;
}

/** Annotations are three quarters of our schemas, and of no use to a validator. A user's files keep their line numbers. */
export function readSchemaForValidation(name: string): string | undefined {
  const text = readSchemaFile(name);
  return name.startsWith(BUILT_IN) ? text?.replace(/\s*<xs:annotation>[^]*?<\/xs:annotation>\s*/g, '') : text;
}

/** A file and all that it imports or includes, by name. */
export function readDocuments(
  name: string,
  inherited = '',
  found = new Map<string, SchemaDocument>(),
): Map<string, SchemaDocument> {
  const root = found.has(name) ? undefined : parseXml(readSchemaFile(name) ?? '').root;
  if (!root) return found;
  const namespace = root.attributeValue('targetNamespace') ?? inherited;
  found.set(name, { root, namespace });
  for (const link of root.children) {
    const location = link.attributeValue('schemaLocation');
    if (location)
      readDocuments(posix.resolve(posix.dirname(name), location), link.local === 'import' ? '' : namespace, found);
  }
  return found;
}
