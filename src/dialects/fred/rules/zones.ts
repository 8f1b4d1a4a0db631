import type { RuleSubject } from '../../../epp/rule';
import { isInZones } from '../../../epp/rules/profile-zone';
import type { Severity } from '../../../text/finding';
import type { XmlElement } from '../../../xml/element';

const CZ_ENUM_ZONE = '0.2.4.e164.arpa';

/** The other countries whose registries were known to run FRED in 2023. */
const OTHER_FRED_ZONE = /\.(?:al|ao|ar|ba|cr|ls|mk|mo|mw|tz|xn--d1alf)$/;

/** FRED ignores case and a final dot. */
export function canonicalName(name: string): string {
  return name.toLowerCase().replace(/\.$/, '');
}

/** Undefined while it is absent, empty or not known. */
export function nameIn(parent: XmlElement | undefined): string | undefined {
  const name = parent?.child('name');
  return name?.value && !name.unresolved ? canonicalName(name.value) : undefined;
}

export function isEnum(name: string): boolean {
  return name.endsWith('.e164.arpa');
}

/** In .cz or its ENUM zone. */
export function isCzech(name: string): boolean {
  return name.endsWith('.cz') || name.endsWith(`.${CZ_ENUM_ZONE}`);
}

/** In one of the profile's zones, or else in CZ.NIC's. */
export function isServed(name: string, { zones }: RuleSubject): boolean {
  return zones ? isInZones(name, zones) : isCzech(name);
}

export function isInOtherFredZone(name: string): boolean {
  return OTHER_FRED_ZONE.test(name);
}

/** FRED's defaults are known to hold in .cz. Another operator may have changed them. */
export function severityFor(domain: XmlElement): Severity {
  return isCzech(nameIn(domain) ?? '') ? 'error' : 'warning';
}

/** Why this is no RFC 1123 name, as the end of a sentence. */
export function hostNameFault(name: string): string | undefined {
  const labels = name.split('.');
  if (/[^a-z\d.-]/.test(name)) return 'may hold only the letters a to z, digits, hyphens and dots';
  if (labels.includes('')) return 'must not start with a dot or have two dots in a row';
  if (labels.some((label) => label.length > 63)) return 'may have at most 63 characters between dots';
  const hasEdgeHyphen = labels.some((label) => label.startsWith('-') || label.endsWith('-'));
  return hasEdgeHyphen ? 'must not have a hyphen at either end of a label' : undefined;
}
