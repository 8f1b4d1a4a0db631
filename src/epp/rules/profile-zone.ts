import { listOf, quote } from '../../text/phrases';
import { toPunycode, isAscii } from '../idna';
import { atValue, payloadOf, type Rule } from '../rule';

export function canonicalZone(zone: string): string {
  const bare = zone.toLowerCase().replace(/^\.|\.$/g, '');
  return isAscii(bare) ? bare : (toPunycode(bare) ?? bare);
}

export function isInZones(name: string, zones: readonly string[]): boolean {
  const canonical = canonicalZone(name);
  return zones.some((zone) => canonical.endsWith(`.${zone}`));
}

export const profileZone: Rule = {
  code: 'rule/profile-zone',
  title: 'A domain lies in one of the profile’s zones',
  severity: 'warning',
  explanation:
    'Where a profile lists its `zones`, they replace what is assumed about the registry. A name outside them is ' +
    'probably meant for another profile. A check is left alone, because it gets an answer.',
  *check(command) {
    const { zones, verb } = command;
    const name = verb.local === 'check' ? undefined : payloadOf(command, `domain:${verb.local}`)?.child('name');
    if (!zones || !name?.value || isInZones(name.value, zones)) return;
    yield atValue(
      name,
      `${quote(name.value)} is not under ${listOf(zones.map(quote), 'or')}, the profile’s \`zones\`. Check the name and the profile.`,
    );
  },
};
