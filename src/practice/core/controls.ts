import { controlMistake, PRACTICE_NAMESPACE, type ControlRequest } from '../../epp/practice-controls';
import { countOf, listOf, quote } from '../../text/phrases';
import { isNamespaceDeclaration, type XmlElement } from '../../xml/element';
import { optionalTag, tag, type Markup } from '../../xml/markup';
import { eppTag, responseTag } from './envelope';
import { USUAL_DELAY_SECONDS, type Fault } from './faults';
import type { Letter } from './outbox';
import { REGISTRAR_A, type Registrar } from './registrars';
import type { Registry } from './registry';

/** Carries out one of `ACTIONS` and says what happened, or throws a `ControlRefusal`. Required values are there. */
export type Action<State> = (registry: Registry<State>, values: ControlRequest['values']) => string;

/** Its message names the cause and the way out. */
export class ControlRefusal extends Error {}

export interface ControlResult {
  readonly ok: boolean;
  readonly text: string;
  readonly letters?: readonly Letter[];
}

export function runControl<State>(registry: Registry<State>, request: ControlRequest): ControlResult {
  const mistake = controlMistake(request);
  if (mistake) return { ok: false, text: mistake };
  registry.model.catchUp?.(registry);
  try {
    if (request.name !== 'mail') return { ok: true, text: carryOut(registry, request) };
    const letters = registry.outbox.read(request.values.about);
    return { ok: true, text: `${countOf(letters.length, 'message')} would have gone out.`, letters };
  } catch (error) {
    if (error instanceof ControlRefusal) return { ok: false, text: error.message };
    throw error;
  }
}

function carryOut<State>(registry: Registry<State>, { name, values }: ControlRequest): string {
  const { dialect, model } = registry;
  if (name === 'reset') {
    registry.reset();
    return 'The registry is as it started.';
  }
  if (name === 'advance') {
    registry.advance(Number(values.days));
    return `The registry’s clock now says ${registry.clock.now().toISOString().slice(0, 16).replace('T', ' ')} UTC.`;
  }
  if (name === 'fault') {
    registry.fault = { kind: values.kind as Fault['kind'], seconds: Number(values.seconds ?? USUAL_DELAY_SECONDS) };
    return `The next command meets the fault ${values.kind}.`;
  }
  if (name === 'confirm') {
    if (model.confirm) return model.confirm(registry, values);
    throw new ControlRefusal(`At ${dialect.registry}, the registrant confirms nothing by a link.`);
  }
  const actions: Record<string, Action<State>> = { credit: setCredit, ...model.actions };
  const action = actions[values.action ?? ''];
  if (action) return action(registry, values);
  throw new ControlRefusal(
    `This registry has no such action. It has ${listOf(Object.keys(actions).map(quote), 'and')}.`,
  );
}

export function registrarIn<State>({ registrars }: Registry<State>, values: ControlRequest['values']): Registrar {
  const registrar = registrars.get(values.registrar ?? REGISTRAR_A);
  if (!registrar) throw new ControlRefusal('There is no such registrar.');
  return registrar;
}

export function setCredit<State>(registry: Registry<State>, values: ControlRequest['values']): string {
  const registrar = registrarIn(registry, values);
  registrar.credit = Math.round(Number(values.amount) * 100);
  return `The balance of ${registrar.id} is ${registrar.balance}.`;
}

/** A control travels as a frame too, so that a client under test can give one. It needs no login. */
export function controlIn(root: XmlElement | undefined): ControlRequest | undefined {
  const element = root?.child('extension')?.children[0];
  if (element?.namespace !== PRACTICE_NAMESPACE) return undefined;
  const attributes = element.attributes.filter((attribute) => !isNamespaceDeclaration(attribute));
  return { name: element.local, values: Object.fromEntries(attributes.map(({ name, value }) => [name, value])) };
}

export function controlAnswer<State>(registry: Registry<State>, { ok, text, letters = [] }: ControlResult): Markup {
  const now = tag('practice:now', registry.clock.now().toISOString());
  const data = tag('practice:result', now, letters.map(letterTag)).with({ 'xmlns:practice': PRACTICE_NAMESPACE });
  const serverId = `CONTROL-${registry.next('transaction')}`;
  return eppTag(registry.dialect, responseTag({ code: ok ? 1000 : 2306, data }, tag('msg', text), undefined, serverId));
}

// The names `pw` and `msg` make masking hide the key, also where the text repeats it.
function letterTag({ channel, to, about, subject, text, key, sent }: Letter): Markup {
  const fields = Object.entries({ to, about, sent: sent.toISOString(), subject, msg: text, pw: key });
  return tag(
    `practice:${channel}`,
    fields.map(([name, value]) => optionalTag(`practice:${name}`, value)),
  );
}
