import { nearest } from '../text/phrases';
import { isNamespaceDeclaration, splitName, type XmlAttribute, type XmlElement } from '../xml/element';
import { MAX_DIAGNOSTICS } from '../xml/limits';
import {
  accepts,
  childDeclaration,
  termsOf,
  type ComplexType,
  type ElementDeclaration,
  type SchemaModel,
} from './model';
import type { Problem } from './problems';
import { ANY_TYPE } from './reader';
import { structureProblems } from './structure';
import { checkValue } from './values';

export const INSTANCE_NAMESPACE = 'http://www.w3.org/2001/XMLSchema-instance';

/** The declaration that governs an element, going by its ancestors' names alone. */
export function declarationOf(model: SchemaModel, element: XmlElement): ElementDeclaration | undefined {
  const parent = element.parent && declarationOf(model, element.parent);
  return parent ? childDeclaration(model, parent.type, element) : model.global(element);
}

/**
 * Holds a tree against the model. Unlike libxml2 it carries on after a mistake, and works on damaged text.
 * The children of `opened` are checked although the schema skips them.
 */
export function findProblems(model: SchemaModel, root: XmlElement, opened?: XmlElement): Problem[] {
  const walk = new Walk(model, opened);
  walk.visitGlobal(root);
  return walk.problems;
}

class Walk {
  readonly problems: Problem[] = [];

  constructor(
    private readonly model: SchemaModel,
    private readonly opened: XmlElement | undefined,
  ) {}

  visitGlobal(element: XmlElement): void {
    const declaration = this.model.global(element);
    if (declaration) return this.visit(element, declaration);
    if (element.damaged) return;
    if (!this.model.namespaces.has(element.namespace)) return this.report({ kind: 'unknown-namespace', element });
    const options = this.model.globals.filter(({ namespace }) => namespace === element.namespace);
    const likeliest = nearest(
      element.local,
      options.map(({ local }) => local),
    );
    const meant = options.find(({ local }) => local === likeliest);
    this.report({ kind: 'unknown-element', element, meant, expected: [{ kind: 'element', min: 1, max: 1, options }] });
    if (meant) this.visit(element, meant);
  }

  private visit(element: XmlElement, declaration: ElementDeclaration): void {
    if (this.problems.length > MAX_DIAGNOSTICS || instanceAttribute(element, 'type')) return;
    const { type } = declaration;
    if (!element.damaged) this.checkAttributes(element, type);
    if (/^(?:true|1)$/.test(instanceAttribute(element, 'nil')?.value ?? '')) return;
    if (!element.damaged && !element.unresolved) this.checkText(element, declaration);
    if (element.children.length > 0 || type.content) this.visitChildren(element, type);
  }

  private checkText(element: XmlElement, { type, fallback }: ElementDeclaration): void {
    if (type.value) {
      const fault = element.children[0] ? undefined : checkValue(element.text || (fallback ?? ''), type.value);
      if (fault) this.report({ kind: 'value', element, fault });
    } else if (!type.isMixed && (type.content ? element.value : element.children[0] ? '' : element.text) !== '') {
      this.report({ kind: 'text', element, expected: termsOf(type.content) });
    }
  }

  private checkAttributes(element: XmlElement, type: ComplexType): void {
    const absent = new Map(type.attributes.map((declaration) => [declaration.name, declaration]));
    const written = element.attributes.filter((attribute) => !isNamespaceDeclaration(attribute));
    for (const { name } of written) absent.delete(name);
    for (const attribute of written) {
      const declaration = type.attributes.find(({ name }) => name === attribute.name);
      const fault = declaration && !attribute.unresolved ? checkValue(attribute.value, declaration.type) : undefined;
      if (fault) this.report({ kind: 'value', element, attribute, fault });
      if (declaration || type.allowsOtherAttributes || isForTheParser(element, attribute)) continue;
      const meant = nearest(splitName(attribute.name)[1], absent.keys());
      absent.delete(meant ?? '');
      this.report({
        kind: 'unknown-attribute',
        element,
        attribute,
        meant,
        allowed: type.attributes.map(({ name }) => name),
      });
    }
    for (const declaration of absent.values()) {
      if (declaration.isRequired) this.report({ kind: 'missing-attribute', element, declaration });
    }
  }

  private visitChildren(parent: XmlElement, type: ComplexType): void {
    const meantFor = new Map<XmlElement, ElementDeclaration>();
    const isGuesswork = parent.damaged || parent.children.some((child) => child.damaged);
    const holdsTextInstead =
      this.problems.at(-1)?.kind === 'text' && this.problems.at(-1)?.element === parent && !parent.children[0];
    for (const problem of structureProblems(parent, type.content)) {
      if (problem.kind === 'unknown-element') {
        if (problem.meant?.namespace === problem.element.namespace) meantFor.set(problem.element, problem.meant);
        if (!parent.damaged && !problem.element.damaged) this.report(this.refined(problem));
      } else if (!isGuesswork && !holdsTextInstead) this.report(problem);
    }
    for (const child of parent.children) {
      const declaration = meantFor.get(child);
      if (declaration) this.visit(child, declaration);
      else this.visitChild(child, parent, type);
    }
  }

  private visitChild(child: XmlElement, parent: XmlElement, type: ComplexType): void {
    const terms = termsOf(type.content).filter((term) => accepts(term, child));
    const term = terms.find(({ kind }) => kind === 'element') ?? terms[0];
    if (!term || (term.kind === 'any' && term.process === 'skip' && parent !== this.opened)) return;
    const declaration = childDeclaration(this.model, type, child);
    if (declaration) this.visit(child, declaration);
    else if (term.kind !== 'any' || child.damaged) return;
    else if (term.process === 'strict') this.visitGlobal(child);
    else if (term.process === 'lax') this.visitChildren(child, ANY_TYPE);
  }

  /** An element of a namespace without a schema is about that namespace, if an extension could stand there. */
  private refined(problem: Extract<Problem, { kind: 'unknown-element' }>): Problem {
    const { element, expected } = problem;
    const takesForeign = expected.some(
      (term) =>
        term.kind === 'element' && term.options.some(({ namespace }) => namespace !== element.parent?.namespace),
    );
    const isUnknown = element.namespace !== '' && !this.model.namespaces.has(element.namespace);
    return isUnknown && takesForeign ? { kind: 'unknown-namespace', element } : problem;
  }

  private report(problem: Problem): void {
    if (this.problems.length <= MAX_DIAGNOSTICS) this.problems.push(problem);
  }
}

function instanceAttribute(element: XmlElement, local: string): XmlAttribute | undefined {
  return element.attributes.find(
    ({ name }) => name.endsWith(`:${local}`) && element.scope.get(splitName(name)[0]) === INSTANCE_NAMESPACE,
  );
}

/** `xsi:schemaLocation` and its like; also an undeclared prefix, which is reported as that. */
function isForTheParser(element: XmlElement, attribute: XmlAttribute): boolean {
  const [prefix, local] = splitName(attribute.name);
  if (prefix === '') return false;
  const namespace = element.scope.get(prefix);
  return (
    namespace === undefined ||
    (namespace === INSTANCE_NAMESPACE && /^(?:(?:noNamespaceS|s)chemaLocation|nil|type)$/.test(local))
  );
}
