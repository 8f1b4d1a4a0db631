import type { Dialect } from '../../epp/dialect';
import { mappingOf, readCommand, type Command } from '../../epp/envelope';
import { extensionAt, homesOf, isAmong } from '../../epp/extension';
import { VERBS } from '../../epp/rules/command-parts';
import { EXTENDED_OBJECTS } from '../../epp/rules/extension-command';
import { accepts, termsOf, type ElementDeclaration, type SchemaModel, type Term } from '../../schema/model';
import type { XmlElement } from '../../xml/element';

/** The elements that satisfy `terms` and make sense in `parent`. The envelope's schema lets in far more than do. */
export function optionsOf(
  terms: readonly Term[],
  parent: XmlElement,
  model: SchemaModel,
  dialect: Dialect,
): ElementDeclaration[] {
  const options = terms.flatMap((term) => {
    const allowed = term.kind === 'element' ? term.options : model.globals.filter((global) => accepts(term, global));
    if (parent.local === 'extension') return allowed.filter((option) => fitsExtension(option, parent, model, dialect));
    if (term.kind === 'element') return allowed;
    if (parent.local === 'resData' || parent.parent?.local === 'msgQ') return allowed.filter(isAnswerData);
    // Ficora's `autorenew` is a `renew` too.
    return allowed.filter(
      ({ local, namespace }) => local.endsWith(parent.local) && isObject(namespace, model, dialect),
    );
  });
  return [...new Set(options)];
}

/** An extension may have a `check` too, but only an object's starts with the name or id to look up. */
function isObject(namespace: string, model: SchemaModel, dialect: Dialect): boolean {
  if (extensionAt(namespace, dialect)?.isObject) return true;
  const [first] = termsOf(model.global({ namespace, local: 'check' })?.type.content);
  return first?.kind === 'element' && first.options.some(({ local }) => local === 'name' || local === 'id');
}

function isAnswerData({ local }: ElementDeclaration): boolean {
  return !VERBS.has(local);
}

function fitsExtension(
  option: ElementDeclaration,
  { parent }: XmlElement,
  model: SchemaModel,
  dialect: Dialect,
): boolean {
  if (isObject(option.namespace, model, dialect) || isPartOfAnother(option, model)) return false;
  const isBuiltIn = Object.values(dialect.namespaces).includes(option.namespace);
  if (parent?.local === 'response') return isAnswerData(option);
  if (!parent?.parent) return isBuiltIn ? option.local === dialect.ownCommand : !option.local.endsWith('Data');
  const command = readCommand(parent.parent);
  if (!command) return VERBS.has(option.local);
  const homes = homesOf(option, dialect);
  if (homes) return isAmong(homes, command);
  if (option.local !== command.verb.local) return !isBuiltIn && fitsAnyVerb(option, command);
  return !isBuiltIn || (EXTENDED_OBJECTS.get(mappingOf(option.namespace)) ?? 'domain') === command.object;
}

/** Such as `verificationCode`: named after its own schema. */
function fitsAnyVerb({ local, namespace }: ElementDeclaration, { verb }: Command): boolean {
  return local === mappingOf(namespace) && local.startsWith('login') === (verb.local === 'login');
}

/** Such as a trademark, which stands inside `launch:create`. */
function isPartOfAnother(option: ElementDeclaration, model: SchemaModel): boolean {
  return model.globals.some(({ type }) =>
    termsOf(type.content).some((term) => term.kind === 'element' && accepts(term, option)),
  );
}
