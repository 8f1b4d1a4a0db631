import { childDeclaration, type ElementDeclaration, type SchemaModel, type SimpleType } from '../../schema/model';
import { findChoice } from '../../schema/values';
import { holdsSecret } from '../../secrets/secret-names';
import type { XmlElement } from '../../xml/element';
import type { Dialect } from '../dialect';
import { meaningOf } from '../results';
import { decoded, isUnsetDate, truthOf } from './words';

/** Says what values mean, from the dialect and from the documentation in its schemas. */
export class Notes {
  private known: SchemaModel | undefined;
  private readonly declarations = new Map<XmlElement, ElementDeclaration | undefined>();

  constructor(
    private readonly dialect: Dialect,
    private readonly schemas: () => { readonly model: SchemaModel },
  ) {}

  private get model(): SchemaModel {
    return (this.known ??= this.schemas().model);
  }

  onText(element: XmlElement): string | undefined {
    const { value } = element;
    if (holdsSecret(element)) return undefined;
    if (isUnsetDate(value)) return 'Not set.';
    const readable = decoded(value);
    return (
      this.dialect.explainValue?.(element) ??
      this.dialect.replies.noteOn?.(element) ??
      (readable && `Punycode for ${readable}`) ??
      meaningIn(this.declarationOf(element)?.type.value, value)
    );
  }

  onAttribute(element: XmlElement, name: string, value: string): string | undefined {
    if (element.local === 'result' && name === 'code' && /^\d{4}$/.test(value)) {
      return `${meaningOf(Number(value), this.dialect)}.`;
    }
    if (name === 'avail') return yesOrNo(value);
    const declared = this.declarationOf(element)?.type.attributes.find((attribute) => attribute.name === name);
    return meaningIn(declared?.type, value);
  }

  /** For an element that says something by being there. */
  onPresence(element: XmlElement): string | undefined {
    return plain(this.declarationOf(element)?.documentation);
  }

  knows(namespace: string): boolean {
    return this.model.namespaces.has(namespace);
  }

  /** Registries put elements where their schemas do not, so a global declaration counts anywhere. */
  private declarationOf(element: XmlElement): ElementDeclaration | undefined {
    if (this.declarations.has(element)) return this.declarations.get(element);
    const parent = element.parent && this.declarationOf(element.parent);
    const declaration = (parent && childDeclaration(this.model, parent.type, element)) ?? this.model.global(element);
    if (element.children.length > 0) this.declarations.set(element, declaration);
    return declaration;
  }
}

function meaningIn(type: SimpleType | undefined, value: string): string | undefined {
  if (!type) return undefined;
  return plain(findChoice(value, type)?.documentation) ?? (type.builtin === 'boolean' ? yesOrNo(value) : undefined);
}

function yesOrNo(value: string): string | undefined {
  const truth = truthOf(value);
  if (truth === undefined) return undefined;
  return truth ? 'Yes' : 'No';
}

function plain(documentation: string | undefined): string | undefined {
  return documentation?.replaceAll('`', '').replace(/\s+/g, ' ').trim() || undefined;
}
