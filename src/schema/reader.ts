import type { XmlElement } from '../xml/element';
import { builtinType } from './builtins';
import { Components, documentationOf, isTrue, perNode, rootOf, type SchemaDocument } from './components';
import {
  sameName,
  type AttributeDeclaration,
  type ComplexType,
  type ElementDeclaration,
  type Name,
  type Particle,
  type SchemaModel,
  type SimpleType,
} from './model';
import { restrict, SimpleTypeReader } from './simple-types';

const PARTICLES = new Set(['element', 'any', 'group', 'sequence', 'choice', 'all']);
const EMPTY: ComplexType = {
  documentation: undefined,
  attributes: [],
  allowsOtherAttributes: false,
  isMixed: false,
  content: undefined,
  value: undefined,
};
export const ANY_TYPE: ComplexType = {
  ...EMPTY,
  allowsOtherAttributes: true,
  isMixed: true,
  content: { kind: 'any', min: 0, max: Infinity, process: 'lax', allows: () => true },
};

/** The files must be ones that libxml2 has compiled: nothing here guards against an invalid schema. */
export function readModel(documents: readonly SchemaDocument[]): SchemaModel {
  return new ModelReader(new Components(documents)).model();
}

class ModelReader {
  private readonly simpleTypes: SimpleTypeReader;
  private readonly globalNodes: XmlElement[];

  constructor(private readonly components: Components) {
    this.simpleTypes = new SimpleTypeReader(components);
    this.globalNodes = components.documents.flatMap(({ root }) => root.all('element'));
  }

  model(): SchemaModel {
    return {
      namespaces: new Set(this.components.documents.map(({ namespace }) => namespace).filter(Boolean)),
      globals: this.globalNodes.map(this.element).filter((element) => !element.isAbstract),
      global: (name): ElementDeclaration | undefined => {
        const node = this.components.find('element', name);
        return node && !this.element(node).isAbstract ? this.element(node) : undefined;
      },
    };
  }

  /** The type is read on first use, since a type may contain itself. */
  private readonly element = perNode((node: XmlElement): ElementDeclaration => {
    const root = rootOf(node);
    const form = node.attributeValue('form') ?? root.attributeValue('elementFormDefault');
    const namedType = this.components.find('type', this.components.reference(node, 'type'));
    const typeOf = (): ComplexType => this.typeOfElement(node);
    return {
      local: node.attributeValue('name') ?? '',
      namespace: node.parent === root || form === 'qualified' ? this.components.namespaceOf(node) : '',
      isAbstract: isTrue(node, 'abstract') || (namedType !== undefined && isTrue(namedType, 'abstract')),
      fallback: node.attributeValue('default') ?? node.attributeValue('fixed'),
      get type(): ComplexType {
        return typeOf();
      },
      get documentation(): string | undefined {
        return documentationOf(node) ?? typeOf().documentation;
      },
    };
  });

  private readonly typeOfElement = perNode((node: XmlElement): ComplexType => {
    const inline = node.child('complexType') ?? node.child('simpleType');
    const name = this.components.reference(node, 'type');
    const head = this.components.find('element', this.components.reference(node, 'substitutionGroup'));
    if (inline) return this.type(inline);
    if (name) return this.namedType(name);
    return head ? this.typeOfElement(head) : ANY_TYPE;
  });

  private namedType(name: Name | undefined): ComplexType {
    const node = this.components.find('type', name);
    if (node) return this.type(node);
    return !name || name.local === 'anyType' ? ANY_TYPE : holding(builtinType(name.local));
  }

  private readonly type = perNode((node: XmlElement): ComplexType => {
    if (node.local === 'simpleType') return holding(this.simpleTypes.read(node));
    const wrapper = node.child('simpleContent') ?? node.child('complexContent');
    const body = wrapper?.child('extension') ?? wrapper?.child('restriction') ?? node;
    const inherited = body === node ? EMPTY : this.namedType(this.components.reference(body, 'base'));
    const base = inherited === ANY_TYPE && body.local === 'restriction' ? EMPTY : inherited;
    const isExtension = body.local === 'extension';
    const own = this.particlesIn(body)[0];
    const items = [isExtension ? base.content : undefined, own].filter((particle) => particle !== undefined);
    const uses = this.attributeUses(body);
    const redeclared = new Set(uses.map((use) => use.attributeValue('name')));
    const isKept = (use: XmlElement): boolean =>
      use.local === 'attribute' && use.attributeValue('use') !== 'prohibited';
    return {
      documentation: documentationOf(node) ?? base.documentation,
      attributes: [
        ...base.attributes.filter(({ name }) => !redeclared.has(name)),
        ...uses.filter(isKept).map(this.attribute),
      ],
      allowsOtherAttributes:
        uses.some((use) => use.local === 'anyAttribute') || (isExtension && base.allowsOtherAttributes),
      isMixed: isTrue(node, 'mixed') || (!!wrapper && isTrue(wrapper, 'mixed')) || (isExtension && base.isMixed),
      content: items.length > 1 ? { kind: 'sequence', min: 1, max: 1, items } : items[0],
      value: base.value && (isExtension ? base.value : restrict(base.value, body)),
    };
  });

  private attributeUses(holder: XmlElement | undefined): XmlElement[] {
    return (holder?.children ?? []).flatMap((node) => {
      if (node.local === 'attribute' || node.local === 'anyAttribute') return [node];
      if (node.local !== 'attributeGroup') return [];
      return this.attributeUses(this.components.find('attributeGroup', this.components.reference(node, 'ref')));
    });
  }

  private readonly attribute = (use: XmlElement): AttributeDeclaration => {
    const node = this.components.find('attribute', this.components.reference(use, 'ref')) ?? use;
    const type = this.simpleTypes.of(node, 'type');
    const fixed = use.attributeValue('fixed');
    return {
      name: use.attributeValue('ref') ?? node.attributeValue('name') ?? '',
      documentation: documentationOf(use) ?? documentationOf(node) ?? type.documentation,
      type: fixed === undefined ? type : { ...type, choices: [{ value: fixed, documentation: undefined }] },
      isRequired: use.attributeValue('use') === 'required',
      fallback: use.attributeValue('default'),
    };
  };

  private particlesIn(holder: XmlElement | undefined): Particle[] {
    return (holder?.children ?? [])
      .filter((node) => PARTICLES.has(node.local))
      .map((node) => this.particle(node))
      .filter((particle) => particle.max > 0);
  }

  private particle(node: XmlElement): Particle {
    const most = node.attributeValue('maxOccurs') ?? '1';
    const occurs = {
      min: Number(node.attributeValue('minOccurs') ?? 1),
      max: most === 'unbounded' ? Infinity : Number(most),
    };
    const reference = this.components.reference(node, 'ref');
    switch (node.local) {
      case 'element': {
        const head = this.components.find('element', reference);
        const options = head ? this.withSubstitutes(head) : [this.element(node)];
        return { kind: 'element', ...occurs, options: options.filter((option) => !option.isAbstract) };
      }
      case 'any':
        return {
          kind: 'any',
          ...occurs,
          process: node.attributeValue('processContents') ?? 'strict',
          allows: this.allowedBy(node),
        };
      case 'group':
        return {
          ...(this.particlesIn(this.components.find('group', reference))[0] ?? { kind: 'sequence', items: [] }),
          ...occurs,
        };
      default:
        return { kind: node.local as 'sequence' | 'choice' | 'all', ...occurs, items: this.particlesIn(node) };
    }
  }

  private withSubstitutes(head: XmlElement): ElementDeclaration[] {
    const declaration = this.element(head);
    const members = this.globalNodes.filter((node) => {
      const group = this.components.reference(node, 'substitutionGroup');
      return group !== undefined && sameName(group, declaration);
    });
    return [declaration, ...members.flatMap((member) => this.withSubstitutes(member))];
  }

  private allowedBy(wildcard: XmlElement): (namespace: string) => boolean {
    const own = this.components.namespaceOf(wildcard);
    const written = wildcard.attributeValue('namespace') ?? '##any';
    if (written === '##any') return () => true;
    if (written === '##other') return (namespace) => namespace !== own && namespace !== '';
    const listed = written
      .split(/\s+/)
      .map((item) => (item === '##local' ? '' : item === '##targetNamespace' ? own : item));
    return (namespace) => listed.includes(namespace);
  }
}

function holding(value: SimpleType): ComplexType {
  return { ...EMPTY, documentation: value.documentation, value };
}
