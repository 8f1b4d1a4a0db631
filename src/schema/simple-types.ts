import type { XmlElement } from '../xml/element';
import { builtinType } from './builtins';
import { documentationOf, perNode, XSD_NAMESPACE, type Components } from './components';
import type { Name, SimpleType } from './model';

/** Builds the simple types of a schema, each with the facets that it inherits. */
export class SimpleTypeReader {
  constructor(private readonly components: Components) {}

  /** The type that `node` names in an attribute, or else defines in place. */
  of(node: XmlElement, attribute: string): SimpleType {
    const inline = node.child('simpleType');
    return inline ? this.read(inline) : this.named(this.components.reference(node, attribute));
  }

  readonly read = perNode((node: XmlElement): SimpleType => {
    const [restriction, union, list] = ['restriction', 'union', 'list'].map((local) => node.child(local));
    let type = builtinType('token');
    if (restriction) type = restrict(this.of(restriction, 'base'), restriction);
    else if (list) type = { ...type, item: this.of(list, 'itemType') };
    else if (union) type = { ...builtinType('string'), members: this.membersOf(union) };
    return { ...type, documentation: documentationOf(node) ?? type.documentation };
  });

  private named(name: Name | undefined): SimpleType {
    const node = this.components.find('type', name);
    return node ? this.read(node) : builtinType(name?.namespace === XSD_NAMESPACE ? name.local : 'anySimpleType');
  }

  private membersOf(union: XmlElement): SimpleType[] {
    const names = union.attributeValue('memberTypes')?.split(/\s+/) ?? [];
    return [
      ...names.map((name) => this.named(this.components.resolve(union, name))),
      ...union.all('simpleType').map(this.read),
    ];
  }
}

export function restrict(base: SimpleType, restriction: XmlElement): SimpleType {
  const valueOf = (facet: XmlElement): string => facet.attribute('value')?.value ?? '';
  const number = (local: string): number | undefined => {
    const value = Number(restriction.child(local)?.attributeValue('value'));
    return Number.isNaN(value) ? undefined : value;
  };
  const patterns = restriction.all('pattern');
  const choices = restriction.all('enumeration');
  const whiteSpace = restriction.child('whiteSpace')?.attributeValue('value') as SimpleType['whiteSpace'] | undefined;
  const pattern = {
    sources: patterns.map(valueOf),
    documentation: patterns.map(documentationOf).join(' or ') || undefined,
  };
  return {
    ...base,
    whiteSpace: whiteSpace ?? base.whiteSpace,
    patterns: patterns.length > 0 ? [pattern, ...base.patterns] : base.patterns,
    choices: choices[0]
      ? choices.map((facet) => ({ value: valueOf(facet), documentation: documentationOf(facet) }))
      : base.choices,
    minLength: number('length') ?? number('minLength') ?? base.minLength,
    maxLength: number('length') ?? number('maxLength') ?? base.maxLength,
    min: number('minInclusive') ?? base.min,
    max: number('maxInclusive') ?? base.max,
    fractionDigits: number('fractionDigits') ?? base.fractionDigits,
  };
}
