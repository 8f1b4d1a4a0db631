import type { XmlElement } from '../../xml/element';
import type { Markup } from '../../xml/markup';
import type { Dialect } from '../dialect';
import type { Command } from '../envelope';
import type { Section } from '../explanation';
import type { Layout } from './layout';

/** How a dialect's answers are read. */
export interface Replies {
  /** By `mapping:local`, or by the local name alone, which does not apply inside `<extension>`. */
  readonly readers: Readonly<Record<string, Reader>>;
  /** What to try, where this registry allows better than the general advice. */
  advise?(failure: Failure): string | undefined;
  /** What a command has done, where its name alone would tell it as something else: a delete that restores. */
  outcomeOf?(request: Command): string | undefined;
  /** The element of the request that a result is about, where it does not quote one. */
  culpritOf?(result: XmlElement, request: Command): XmlElement | undefined;
  /** What a value means, where neither the schema nor `explainValue` says. */
  noteOn?(element: XmlElement): string | undefined;
}

export type Reader = (data: XmlElement, reading: Reading) => Account;

/** An answer being read. */
export interface Reading {
  readonly dialect: Dialect;
  readonly response: XmlElement;
  readonly request: Command | undefined;
  /** The answer delivers a poll message. */
  readonly isMessage: boolean;
  readonly layout: Layout;
}

/** What a reader makes of one element. Whatever its sections leave out is shown after them, under `title`. */
export interface Account {
  readonly summary?: string;
  /** The summary adds to what became of the command, and cannot stand for it. */
  readonly isAside?: boolean;
  readonly title?: string;
  readonly sections?: readonly Section[];
  readonly steps?: readonly Step[];
}

export interface Step {
  readonly title: string;
  /** The child of `<epp>`. */
  readonly body: Markup;
}

export interface Failure {
  readonly code: number;
  readonly result: XmlElement | undefined;
  readonly request: Command | undefined;
}

/** A lookup by a name that the registry chose, which may be `constructor`. */
export function entryOf<T>(table: Readonly<Record<string, T>>, key: string): T | undefined {
  return Object.hasOwn(table, key) ? table[key] : undefined;
}
