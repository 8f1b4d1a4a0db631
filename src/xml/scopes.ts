import { isNamespaceDeclaration, type NamespaceScope, type XmlAttribute } from './element';

export const OUTERMOST_SCOPE: NamespaceScope = new Map([['xml', 'http://www.w3.org/XML/1998/namespace']]);

/** A long answer repeats the same declarations on every item, and those share one scope. */
export class Scopes {
  count = 0;
  readonly declared: string[] = [];
  private readonly inside = new Map<NamespaceScope, Map<string, NamespaceScope>>();

  with(outer: NamespaceScope, attributes: readonly XmlAttribute[]): NamespaceScope {
    if (!attributes.some(isNamespaceDeclaration)) return outer;
    const declarations = attributes.filter(isNamespaceDeclaration);
    if (this.count < 20) return this.make(outer, declarations);
    const known = this.inside.get(outer) ?? new Map<string, NamespaceScope>();
    const key = JSON.stringify(declarations.map(({ name, value }) => [name, value]));
    const scope = known.get(key) ?? this.make(outer, declarations);
    this.inside.set(outer, known.set(key, scope));
    return scope;
  }

  private make(outer: NamespaceScope, declarations: readonly XmlAttribute[]): NamespaceScope {
    this.count++;
    const scope = new Map(outer);
    for (const { name, value } of declarations) scope.set(name.slice('xmlns:'.length), value);
    for (const { value } of declarations) this.declared.push(value);
    return scope;
  }
}
