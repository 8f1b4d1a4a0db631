import { fromPunycode } from '../../epp/idna';
import { hostNameFault } from '../../epp/rules/host-name-syntax';

const SCRIPTS = [/\p{Script=Latin}/u, /\p{Script=Greek}/u, /\p{Script=Cyrillic}/u, /\p{Script=Hebrew}/u];

/** Why NASK takes no domain of this name, whatever its zone. */
export function domainNameFault(name: string): string | undefined {
  const fault = hostNameFault(name);
  if (fault) return fault;
  if (/(?:^|\.)(?!xn)[^.]{2}--/i.test(name)) return 'only `xn--` may have hyphens in the third and fourth place';
  const label = fromPunycode(name)?.split('.')[0] ?? '';
  return SCRIPTS.filter((script) => script.test(label)).length > 1
    ? 'it mixes letters of different scripts'
    : undefined;
}

export function isEnumName(name: string): boolean {
  return /^(?:\d\.)+8\.4\.e164\.arpa$/i.test(name);
}

/** Any second-level name passes for one of NASK's functional or regional zones. */
export function isInZone(name: string): boolean {
  return /^(?:[^.]+\.){1,2}pl$/i.test(name) || isEnumName(name);
}
