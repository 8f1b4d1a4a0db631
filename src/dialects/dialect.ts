import type { XmlElement } from '../xml/element';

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
  /** It stands for many registries, so a namespace that we have no schema for may well be right. */
  readonly isOpenEnded: boolean;
  /** For a namespace that this registry does not know, the usual prefix of the one that does its job. */
  readonly counterparts?: Readonly<Record<string, string>>;
  /** The registry is thought to take this element's children in any order, whatever the schema says. */
  toleratesOrderIn?(parent: XmlElement): boolean;
  /** No other dialect uses this namespace. */
  ownsNamespace(namespace: string): boolean;
  /** What gives a frame away as this dialect's where its namespaces do not: "it holds a .fi name". */
  contentClue(root: XmlElement): string | undefined;
}
