import { daysAfter } from '../../dialects/fred/rules/calendar';
import { tag, type Markup } from '../../xml/markup';
import { payloadTag } from '../core/envelope';
import { pollHandler } from '../core/poll';
import { localTime } from './formats';
import { infoData, keyTag } from './info';
import { domainsOf } from './links';
import { accountOf, type Domain, type FredObject, type FredRegistry, type FredState } from './state';

const DAYS_KEPT = 7;

/** FRED puts a message's data inside `msg`, not in `resData`. */
export const poll = pollHandler<FredState>({
  empty: () => ({}),
  message: ({ id, queued, text }, { registrar }) => ({
    queue: tag('msgQ', tag('qDate', localTime(queued)), tag('msg', text)).with({
      count: registrar.messages.length,
      id,
    }),
  }),
  acknowledged: (_, { registrar: { messages } }) => ({
    queue: messages[0] && tag('msgQ').with({ count: messages.length, id: messages[0].id }),
  }),
  unknownId: 'An unknown message ID',
});

/** Queues a message that lapses unread. Without `from`, its week starts at the registrar's next command. */
export function notifyForAWeek(registry: FredRegistry, registrarId: string, text: Markup, from?: string): void {
  registry.notify(registrarId, { text });
  const id = registry.registrar(registrarId).messages.at(-1)?.id ?? '';
  accountOf(registry.state, registrarId).perishable.set(id, from && daysAfter(from, DAYS_KEPT));
}

/** Waiting for a command keeps one long skip of the clock from wiping out the very messages that it was to show. */
export function startMessageWeeks(state: FredState, registrarId: string): void {
  const { perishable } = accountOf(state, registrarId);
  for (const [id, lapses] of perishable) if (!lapses) perishable.set(id, daysAfter(state.today, DAYS_KEPT));
}

export function dropLapsedMessages({ registrars, state }: FredRegistry): void {
  const tomorrow = daysAfter(state.today, 1);
  for (const registrar of registrars.values()) {
    const { perishable } = accountOf(state, registrar.id);
    const hasLapsed = (id: string): boolean => (perishable.get(id) ?? tomorrow) <= state.today;
    registrar.messages = registrar.messages.filter(({ id }) => !hasLapsed(id));
    for (const id of perishable.keys()) if (hasLapsed(id)) perishable.delete(id);
  }
}

export function announceExpiry(registry: FredRegistry, domain: Domain, message: string): void {
  const data = payloadTag(registry.dialect, `domain:${message}`, keyTag(domain), tag('domain:exDate', domain.expires));
  notifyForAWeek(registry, domain.sponsor, data);
}

/** The object already has its new sponsor. `trDate` is a plain day, as the server sends it. */
export function announceTransfer(registry: FredRegistry, object: FredObject, loser: string, day: string): void {
  const { kind, sponsor } = object;
  const content = [keyTag(object), tag(`${kind}:trDate`, day), tag(`${kind}:clID`, sponsor)];
  registry.notify(loser, { text: payloadTag(registry.dialect, `${kind}:trnData`, content) });
}

export interface Update {
  readonly updater: string;
  readonly transactionId: string;
  apply(): void;
}

/** Tells the sponsor, and for a contact the sponsors of its domains, unless they made the change themselves. */
export function carryOutUpdate(registry: FredRegistry, object: FredObject, update: Update): void {
  const { dialect, state, clock } = registry;
  const { kind } = object;
  const before = infoData(object, registry);
  update.apply();
  Object.assign(object, { updater: update.updater, updated: clock.now(), lastUsed: state.today });
  const versions = [tag(`${kind}:oldData`, before), tag(`${kind}:newData`, infoData(object, registry))];
  const text = payloadTag(dialect, `${kind}:updateData`, tag(`${kind}:opTRID`, update.transactionId), versions);
  const concerned = [object, ...(kind === 'contact' ? domainsOf(object.id, state) : [])];
  for (const sponsor of new Set(concerned.map(({ sponsor }) => sponsor)))
    if (sponsor !== update.updater) registry.notify(sponsor, { text });
}
