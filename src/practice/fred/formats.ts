import { tag, type Content } from '../../xml/markup';
import { wallTime } from '../core/clock';

const STATUS_TEXTS: Readonly<Record<string, string>> = {
  ok: 'Object is without restrictions',
  linked: 'Has relation to other records in the registry',
  outzone: "The domain isn't generated in the zone",
};

export function localTime(date: Date): string {
  const { time, offset } = wallTime(date, 'Europe/Prague');
  return time + offset;
}

export function localDay(date: Date): string {
  return localTime(date).slice(0, 10);
}

export function statusTags(prefix: string, statuses: readonly string[]): Content {
  return statuses.map((s) => tag(`${prefix}:status`, STATUS_TEXTS[s]).with({ s }));
}
