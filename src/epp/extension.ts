import type { Name } from '../schema/model';
import type { XmlElement } from '../xml/element';
import type { XmlTree } from '../xml/parse';
import type { Telling } from './deeds/telling';
import type { Dialect } from './dialect';
import type { Command } from './envelope';
import { entryOf, type Reader } from './replies/reader';
import type { Rule } from './rule';

/** An extension that many registries share. Its schemas are read only for a frame that uses it. */
export interface Extension {
  /** Its folder, which holds its XSD files and may hold a `snippets.json`. */
  readonly id: string;
  /** The usual one. */
  readonly prefix: string;
  readonly namespace: string;
  /**
   * By local name, the commands in whose `<extension>` an element stands: a verb, or `domain:create`.
   * One that goes with a check, an info or a login must only read.
   */
  readonly goesWith?: Readonly<Record<string, readonly string[]>>;
  /** It is a kind of object, so its elements stand in the verb. */
  readonly isObject?: boolean;
  readonly rules?: readonly Rule[];
  /** As in `Replies`, by `mapping:local`. */
  readonly readers?: Readonly<Record<string, Reader>>;
  /** Tells what one of its elements adds to a change. */
  tellChange?(element: XmlElement, telling: Telling): void;
}

export function extensionAt(namespace: string, { extensions = [] }: Dialect): Extension | undefined {
  return extensions.find((extension) => extension.namespace === namespace);
}

/** The commands that an element of a built-in extension goes with. Undefined for any other element. */
export function homesOf({ namespace, local }: Name, dialect: Dialect): readonly string[] | undefined {
  const extension = extensionAt(namespace, dialect);
  return extension && (entryOf(extension.goesWith ?? {}, local) ?? []);
}

export function isAmong(homes: readonly string[], { verb, object }: Command): boolean {
  return homes.includes(verb.local) || homes.includes(`${object}:${verb.local}`);
}

/** Asked on every key press for every frame of a file. A namespace must be declared to be used, so most need no walk. */
export function usesExtension({ root, undeclared, declared }: XmlTree, dialect: Dialect): boolean {
  if (!root || !dialect.extensions) return false;
  const isExtension = (namespace: string): boolean => extensionAt(namespace, dialect) !== undefined;
  const mayBeUsed = undeclared.length > 0 || declared.some(isExtension);
  return mayBeUsed && root.descendants().some(({ namespace }) => isExtension(namespace));
}
