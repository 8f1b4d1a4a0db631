import { fromPunycode } from '../../epp/idna';
import { hostNameFault } from '../../epp/rules/host-name-syntax';
import { libraries } from '../../xml/libraries';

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

/** The Public Suffix List has these beside NASK's own. */
const RUN_BY_OTHERS = /(?:^|\.)(?:gov|krakow)\.pl$/;
/** Seen in traffic with NASK's test server. */
const TEST_ZONE = 'prepaid.pl';

function isZone(zone: string): boolean {
  if (zone === 'pl' || zone === TEST_ZONE) return true;
  return (
    /^[^.]+\.pl$/.test(zone) && !RUN_BY_OTHERS.test(zone) && libraries.suffixes().getPublicSuffix(`a.${zone}`) === zone
  );
}

function zoneOf(name: string): string {
  return name.slice(name.indexOf('.') + 1).toLowerCase();
}

export function isInZone(name: string): boolean {
  return (name.includes('.') && isZone(zoneOf(name))) || isEnumName(name);
}

/** The name in the zone that is one slip of the finger away. The library cannot list zones, so each slip is tried. */
export function inNearestZone(name: string): string | undefined {
  const [, label] = /^([^.]{1,20})\.pl$/.exec(zoneOf(name)) ?? [];
  if (!label || RUN_BY_OTHERS.test(`${label}.pl`)) return undefined;
  const cuts = Array.from(
    { length: label.length + 1 },
    (_, index) => [label.slice(0, index), label.slice(index)] as const,
  );
  const letters = [...'abcdefghijklmnopqrstuvwxyz-'];
  const meant = [
    ...cuts.map(([start, rest]) => start + rest.charAt(1) + rest.charAt(0) + rest.slice(2)),
    ...cuts.map(([start, rest]) => start + rest.slice(1)),
    ...cuts.flatMap(([start, rest]) =>
      letters.flatMap((letter) => [start + letter + rest, start + letter + rest.slice(1)]),
    ),
  ].find((candidate) => isZone(`${candidate}.pl`));
  return meant && `${name.slice(0, name.indexOf('.'))}.${meant}.pl`;
}
