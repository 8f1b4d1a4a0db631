import type { XmlElement } from '../../xml/element';
import type { ExtensionCommand } from '../effects';
import { STANDARD_SESSION, type SessionPolicy } from '../session-policy';

export const session: SessionPolicy = {
  ...STANDARD_SESSION,
  loginObjects: ['contact', 'nsset', 'domain', 'keyset'],
  // The greeting leaves out `fred`, though its commands work.
  loginExtensions: ['enumval', 'fred'],
  maxRequestBytes: 16_000,
  hangsUpOnMalformedXml: true,
};

export const resultMeanings = {
  2501: 'The client id, password or certificate is wrong; the registry hangs up',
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
