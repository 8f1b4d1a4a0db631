import type { XmlAttribute, XmlElement } from '../xml/element';
import type { AttributeDeclaration, ElementDeclaration, Term } from './model';
import type { ValueFault } from './values';

/** Where a misplaced element would be right. */
export interface Placement {
  readonly side: 'before' | 'after';
  readonly sibling: XmlElement;
}

/** How an element departs from the schema. For a missing child, `element` is the parent. */
export type Problem = { readonly element: XmlElement } & (
  | { readonly kind: 'unknown-namespace' }
  | { readonly kind: 'unknown-element'; readonly meant?: ElementDeclaration; readonly expected: readonly Term[] }
  | {
      readonly kind: 'missing-element';
      readonly expected: readonly Term[];
      readonly index: number;
      readonly least: number;
    }
  | { readonly kind: 'order'; readonly placement: Placement }
  | { readonly kind: 'too-many'; readonly most: number }
  | { readonly kind: 'conflict'; readonly rival: XmlElement | undefined }
  | { readonly kind: 'text'; readonly expected: readonly Term[] }
  | { readonly kind: 'value'; readonly fault: ValueFault; readonly attribute?: XmlAttribute }
  | {
      readonly kind: 'unknown-attribute';
      readonly attribute: XmlAttribute;
      readonly allowed: readonly string[];
      readonly meant?: string;
    }
  | { readonly kind: 'missing-attribute'; readonly declaration: AttributeDeclaration }
  /** libxml2 objects for a reason that the model does not cover. */
  | { readonly kind: 'other'; readonly attribute?: XmlAttribute; readonly repeatedKey?: string }
);

export type ProblemOf<Kind extends Problem['kind']> = Extract<Problem, { kind: Kind }>;
