import { tag, type Content } from '../../xml/markup';
import { payloadTag } from '../core/envelope';
import { utcTime } from '../core/history';
import type { RegistryObject } from '../core/objects';
import type { NaskRegistry } from './state';

const EVENTS = {
  pollDomainBlocked: ['domain', 'The registry blocked a domain'],
  pollDomainUnblocked: ['domain', 'The registry lifted a blockade'],
  pollDomainLocked: ['domain', 'The registry locked a domain'],
  pollDomainUnlocked: ['domain', 'The registry unlocked a domain'],
  pollDomainJudicialRemoved: ['domain', 'A court ruling removed a domain'],
  pollFutureRemoved: ['future', 'A blockade removed a future'],
  pollTasteRemoved: ['taste', 'A blockade ended a tasting'],
} as const;
export type RegistryEvent = keyof typeof EVENTS;

/** Queues a poll message, unless the generation lacks its namespace. */
export function tell(
  registry: NaskRegistry,
  registrarId: string,
  text: string,
  name: `${string}:${string}`,
  ...content: Content[]
): void {
  const [prefix = ''] = name.split(':');
  if (!registry.dialect.namespaces[prefix]) return;
  registry.notify(registrarId, { text, data: payloadTag(registry.dialect, name, content) });
}

export function tellOfEvent(registry: NaskRegistry, event: RegistryEvent, { id, sponsor }: RegistryObject): void {
  const [wrapper, text] = EVENTS[event];
  const details = [tag('extdom:name', id), tag('extdom:date', utcTime(registry.clock.now()))];
  tell(registry, sponsor, text, `extdom:${event}`, tag(`extdom:${wrapper}`, details));
}
