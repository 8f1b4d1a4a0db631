import type { ExtensionCommand } from '../../epp/effects';
import { STANDARD_SESSION, type SessionPolicy } from '../../epp/session-policy';
import type { XmlElement } from '../../xml/element';

export const session: SessionPolicy = {
  ...STANDARD_SESSION,
  addresses: [
    {
      title: 'CZ.NIC test',
      url: 'tls://epp.demo.regtest.nic.cz:700',
      production: false,
      note: 'CZ.NIC publishes a demo account for it.',
    },
    {
      title: 'CZ.NIC production',
      url: 'tls://epp.nic.cz:700',
      production: true,
      note: 'Inferred from the examples in FRED’s manual; confirm it with CZ.NIC.',
    },
  ],
  access: {
    certificate: 'FRED needs a client certificate from a CA that the operator trusts.',
    checksMd5: true,
    refusals: {
      2201: 'FRED answers so when a registrar is blocked. Ask the operator.',
      2501: 'FRED checks three things together: `clientId`, the password, and the certificate’s MD5 fingerprint, shown above. After a renewal, give the operator the new fingerprint.',
      2502: 'FRED usually allows 5 sessions for a registrar. Close one, or wait: an idle one ends after 5 minutes.',
    },
  },
  // The idle limit is 300 seconds, unless the operator has changed it.
  keepAliveSeconds: 240,
  keepsAliveByPoll: true,
  expiryCodes: [2501],
  midSessionMeanings: { 2501: 'The session had lapsed, so the command was not carried out' },
  loginObjects: ['contact', 'nsset', 'domain', 'keyset'],
  // The greeting leaves out `fred`, though its commands work.
  loginExtensions: ['enumval', 'fred'],
  maxRequestBytes: 16_000,
  hangsUpOnMalformedXml: true,
};

export const resultMeanings = {
  2501: 'The client id, password or certificate is wrong or, after a login, the session has lapsed',
};

const QUERY = /^(?:creditInfo|getResults|list(?:Domains|Contacts|Nssets|Keysets)|(?:domains|nssets|keysets)By\w+)$/;

export function readExtensionCommand(verb: XmlElement): ExtensionCommand | undefined {
  const [action, ...others] = verb.children.filter(({ local }) => local !== 'clTRID');
  if (verb.local !== 'extcommand' || !action || others.length > 0) return undefined;
  return {
    name: `fred:${action.local}`,
    subject: action.children[0]?.children[0] ? action.children[0] : action,
    isChange: !QUERY.test(action.local),
  };
}
