import type { XmlElement } from '../xml/element';
import type { Telling } from './deeds/telling';
import type { Editing } from './editing/draft';
import type { ExtensionCommand } from './effects';
import type { Command } from './envelope';
import type { Extension } from './extension';
import type { Replies } from './replies/reader';
import type { Rule } from './rule';
import type { SessionPolicy } from './session-policy';

/** Everything that differs between registries. Code outside `dialects/` and `practice/` asks this, never the id. */
export interface Dialect {
  /** Also the name of its folder under `schemas/`. */
  readonly id: string;
  /** As a list shows it: "NASK 2.1 (.pl)". */
  readonly title: string;
  /** As a sentence names it: "NASK". */
  readonly registry: string;
  /** The usual prefixes with their namespaces; `epp` is the envelope's. */
  readonly namespaces: { readonly epp: string } & Readonly<Record<string, string>>;
  /** Built in, beside its own schemas. `namespaces`, `rules` and `replies` include theirs. */
  readonly extensions?: readonly Extension[];
  /** The zone that it is best known for, such as `cz`. */
  readonly homeZone?: string;
  /** It stands for many registries, so a namespace that we have no schema for may well be right. */
  readonly isOpenEnded: boolean;
  /** For a namespace that this registry does not know, the usual prefix of the one that does its job. */
  readonly counterparts?: Readonly<Record<string, string>>;
  /** How it does what standard EPP does with an element that it lacks, by that element's usual name. */
  readonly habits?: ReadonlyMap<string, string>;
  /** The registry is thought to take this element's children in any order, whatever the schema says. */
  toleratesOrderIn?(parent: XmlElement): boolean;
  readonly rules: readonly Rule[];
  readonly session: SessionPolicy;
  readonly replies: Replies;
  readonly editing: Editing;
  /** Result codes beyond RFC 5730's, and those that mean something else here. */
  readonly resultMeanings?: Readonly<Record<number, string>>;
  /** What a value means where the schema cannot say, such as one of NASK’s reason codes. */
  explainValue?(element: XmlElement): string | undefined;
  /** The local name of the element that holds this registry's own commands, in a top-level `<extension>`. */
  readonly ownCommand?: string;
  /** By local name, the children that an element needs although its schema cannot say so. */
  readonly requiredByRule?: ReadonlyMap<string, readonly string[]>;
  /** What the child of a top-level `<extension>` does, if it is a command of this registry's. */
  readExtensionCommand?(verb: XmlElement): ExtensionCommand | undefined;
  /** Tells, before the standard reading does, what a change means at this registry. */
  tellChange?(command: Command, telling: Telling): void;
  /** No other dialect uses this namespace. */
  ownsNamespace(namespace: string): boolean;
  /** What gives a frame away as this dialect's where its namespaces do not: "it holds a .fi name". */
  contentClue(root: XmlElement, elements: readonly XmlElement[]): string | undefined;
}
