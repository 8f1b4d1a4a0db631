import type { ExtensionCommand } from '../../epp/effects';
import { STANDARD_SESSION, type SessionPolicy } from '../../epp/session-policy';
import type { XmlElement } from '../../xml/element';

export const session: SessionPolicy = {
  ...STANDARD_SESSION,
  transport: 'https',
  addresses: [
    {
      title: 'Test',
      url: 'https://qregistry.nask.waw.pl/registry/epp',
      production: false,
      note: 'As of 2013; the name may have changed since.',
    },
    { title: 'Production', url: 'https://registry.dns.pl/registry/epp', production: true },
  ],
  access: {
    certificate: 'NASK needs a client certificate, and supplies a CA file for `tls.ca`.',
    refusals: {
      2200: 'Check `clientId` and the password. NASK’s passwords expire, so one that used to work may need renewing.',
    },
  },
  loginObjects: ['contact', 'host', 'domain', 'future'],
  // The greeting leaves out `extfut`, and a command extension that the login did not declare is refused.
  loginExtensions: ['extcon', 'extdom', 'extfut', 'secDNS'],
  lapsedLoginCode: 2002,
  passwords: { least: 6, most: 64 },
};

const QUERIES = new Set(['domain', 'contact', 'host', 'future', 'prepaid', 'getData']);

export function readExtensionCommand(verb: XmlElement): ExtensionCommand | undefined {
  const [selector, ...others] = verb.children.filter(({ local }) => local !== 'offset' && local !== 'limit');
  if (verb.local !== 'report' || !selector || others.length > 0) return undefined;
  return { name: `extreport:report ${selector.local}`, subject: selector, isChange: !QUERIES.has(selector.local) };
}
