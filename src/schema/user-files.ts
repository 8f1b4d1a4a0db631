import { existsSync, readdirSync, statSync } from 'node:fs';
import { dirname, join, resolve } from 'node:path';
import { fileErrorCause } from '../text/file-errors';
import { applyEdits, spanOf, type Edit } from '../text/finding';
import { LineIndex } from '../text/lines';
import type { XmlElement } from '../xml/element';
import { parseXml } from '../xml/parse';
import { readXmlFile } from '../xml/read-file';
import { XSD_NAMESPACE } from './components';
import { mount, newMountPoint, unmount } from './files';

export interface UserFile {
  readonly path: string;
  readonly mountPoint: string;
  readonly root: XmlElement;
  readonly namespace: string;
}

/** Its message names the file. */
export class UnusableSchema extends Error {}

// W3C's own schemas carry one. It is blanked, never resolved.
const DOCTYPE = /<!DOCTYPE[^[>]*(?:\[[^\]]*\]\s*)?>/;

/** A user's XSD files and the local files that they need, mounted with their imports pointing at each other. */
export class UserFiles {
  /** The namespaces that a file imports and nothing provides. */
  readonly missing = new Map<UserFile, string[]>();
  private readonly byPath = new Map<string, UserFile>();
  private readonly stamps = new Map<string, string>();

  /** `provided` are the namespaces of the dialect, whose own schemas always win. */
  constructor(private readonly provided: ReadonlySet<string>) {}

  get isStale(): boolean {
    return [...this.stamps].some(([path, stamp]) => stampOf(path) !== stamp);
  }

  at(mountPoint: string | undefined): UserFile | undefined {
    return [...this.byPath.values()].find((file) => file.mountPoint === mountPoint);
  }

  /** Throws an `UnusableSchema`. */
  read(path: string): UserFile {
    const known = this.byPath.get(path);
    if (known) return known;
    this.stamps.set(path, stampOf(path));
    const root = readSchemaRoot(path);
    const file = { path, root, mountPoint: newMountPoint(), namespace: root.attributeValue('targetNamespace') ?? '' };
    this.byPath.set(path, file);
    return file;
  }

  /** Call it once every listed file is read, so that those are found first. Throws an `UnusableSchema`. */
  link(file: UserFile): void {
    if (this.missing.has(file)) return;
    const missing: string[] = [];
    this.missing.set(file, missing);
    const edits = file.root.children
      .filter(({ local }) => local === 'import' || local === 'include' || local === 'redefine')
      .map((link) => {
        const namespace = link.attributeValue('namespace') ?? '';
        const isProvided = link.local === 'import' && this.provided.has(namespace);
        const target = isProvided ? undefined : this.targetOf(link, file);
        if (target) this.link(target);
        else if (!isProvided) missing.push(namespace);
        return pointingAt(link, target?.mountPoint);
      });
    mount(file.mountPoint, applyEdits(file.root.source, edits));
  }

  dispose(): void {
    for (const { mountPoint } of this.byPath.values()) unmount(mountPoint);
  }

  /** A location on the network is never followed; its file name is looked for beside the schema. */
  private targetOf(link: XmlElement, { path }: UserFile): UserFile | undefined {
    const location = (link.attributeValue('schemaLocation') ?? '').replaceAll('\\', '/');
    const isRemote = /^(?:\w{2,}:|\/\/)/.test(location);
    const local = resolve(dirname(path), isRemote ? (location.split('/').at(-1) ?? '') : location);
    if (link.local !== 'import') return this.read(local);
    const namespace = link.attributeValue('namespace') ?? '';
    const listed = [...this.byPath.values()].find((file) => file.namespace === namespace);
    const found =
      listed?.path ?? (local.endsWith('.xsd') && existsSync(local) ? local : neighbourFor(namespace, dirname(path)));
    this.stamps.set(dirname(path), stampOf(dirname(path)));
    return found === undefined ? undefined : this.read(found);
  }
}

function readSchemaRoot(path: string): XmlElement {
  let decoded;
  try {
    decoded = readXmlFile(path);
  } catch (error) {
    throw new UnusableSchema(`The schema ${path} cannot be read: ${fileErrorCause(error)}.`);
  }
  const text = decoded.text.replace(DOCTYPE, (doctype) => doctype.replace(/[^\n]/g, ' '));
  const { root, faults } = parseXml(text);
  const fault = decoded.fault ?? faults[0];
  if (fault) {
    const { line } = new LineIndex(text).positionAt(fault.span.start);
    throw new UnusableSchema(`The schema ${path} is broken at line ${line}: ${fault.message}`);
  }
  if (root?.local === 'schema' && root.namespace === XSD_NAMESPACE) return root;
  throw new UnusableSchema(`${path} is not an XML Schema: its root is not \`xs:schema\`.`);
}

function neighbourFor(namespace: string, folder: string): string | undefined {
  const provides = (path: string): boolean => {
    try {
      return /targetNamespace\s*=\s*["']([^"']*)/.exec(readXmlFile(path).text)?.[1] === namespace;
    } catch {
      return false;
    }
  };
  return readdirSync(folder)
    .filter((name) => name.endsWith('.xsd'))
    .map((name) => join(folder, name))
    .find(provides);
}

function pointingAt(link: XmlElement, mountPoint: string | undefined): Edit {
  const old = link.attribute('schemaLocation');
  const span = old ? { start: old.nameSpan.start, end: old.valueSpan.end + 1 } : spanOf(link.nameSpan.end, 0);
  return { ...span, text: mountPoint ? ` schemaLocation="${mountPoint}"` : '' };
}

function stampOf(path: string): string {
  try {
    const { mtimeMs, size } = statSync(path);
    return `${mtimeMs} ${size}`;
  } catch {
    return 'absent';
  }
}
