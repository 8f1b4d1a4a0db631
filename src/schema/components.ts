import { splitName, type XmlElement } from '../xml/element';
import type { Name } from './model';

export const XSD_NAMESPACE = 'http://www.w3.org/2001/XMLSchema';

export interface SchemaDocument {
  readonly root: XmlElement;
  /** An included file without a target namespace takes that of the file that includes it. */
  readonly namespace: string;
}

type Kind = 'element' | 'attribute' | 'type' | 'group' | 'attributeGroup';

/** The top-level definitions of a set of XSD files, by name. */
export class Components {
  private readonly byName = new Map<string, XmlElement>();
  private readonly namespaceByRoot = new Map<XmlElement, string>();

  constructor(readonly documents: readonly SchemaDocument[]) {
    for (const { root, namespace } of documents) {
      this.namespaceByRoot.set(root, namespace);
      for (const node of root.children) {
        const kind = node.local.endsWith('Type') ? 'type' : node.local;
        this.byName.set(`${kind} ${namespace} ${node.attributeValue('name')}`, node);
      }
    }
  }

  find(kind: Kind, name: Name | undefined): XmlElement | undefined {
    return name && this.byName.get(`${kind} ${name.namespace} ${name.local}`);
  }

  namespaceOf(node: XmlElement): string {
    return this.namespaceByRoot.get(rootOf(node)) ?? '';
  }

  /** The name that an attribute such as `type` or `ref` refers to. */
  reference(node: XmlElement, attribute: string): Name | undefined {
    const written = node.attributeValue(attribute);
    return written === undefined ? undefined : this.resolve(node, written);
  }

  resolve(node: XmlElement, written: string): Name {
    const [prefix, local] = splitName(written);
    return { local, namespace: node.scope.get(prefix) ?? this.namespaceOf(node) };
  }
}

export function rootOf(node: XmlElement): XmlElement {
  return node.parent ? rootOf(node.parent) : node;
}

export function documentationOf(node: XmlElement | undefined): string | undefined {
  return node?.child('annotation', 'documentation')?.value.replace(/\s+/g, ' ') || undefined;
}

export function isTrue(node: XmlElement, attribute: string): boolean {
  return /^(?:true|1)$/.test(node.attributeValue(attribute) ?? '');
}

/** Remembers what was built from a schema node, so that types are shared and may refer to each other. */
export function perNode<T>(build: (node: XmlElement) => T): (node: XmlElement) => T {
  const built = new Map<XmlElement, T>();
  return (node) => {
    const value = built.get(node) ?? build(node);
    built.set(node, value);
    return value;
  };
}
