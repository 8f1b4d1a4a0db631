import type { XmlElement } from '../../xml/element';
import type { ExtensionCommand } from '../effects';
import { STANDARD_SESSION, type SessionPolicy } from '../session-policy';

export const session: SessionPolicy = {
  ...STANDARD_SESSION,
  transport: 'https',
  loginObjects: ['contact', 'host', 'domain', 'future'],
  loginExtensions: ['extcon', 'extdom', 'secDNS'],
  lapsedLoginCode: 2002,
};

const QUERIES = new Set(['domain', 'contact', 'host', 'future', 'prepaid', 'getData']);

export function readExtensionCommand(verb: XmlElement): ExtensionCommand | undefined {
  const [selector, ...others] = verb.children.filter(({ local }) => local !== 'offset' && local !== 'limit');
  if (verb.local !== 'report' || !selector || others.length > 0) return undefined;
  return { name: `extreport:report ${selector.local}`, subject: selector, isChange: !QUERIES.has(selector.local) };
}
