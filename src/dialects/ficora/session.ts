import { STANDARD_SESSION, type SessionPolicy } from '../../epp/session-policy';

export const session: SessionPolicy = {
  ...STANDARD_SESSION,
  addresses: [
    {
      title: 'Test',
      url: 'tls://epptest.ficora.fi:700',
      production: false,
      note: 'As of 2020; the name may have changed since.',
    },
    {
      title: 'Production',
      url: 'tls://epp.domain.fi:700',
      production: true,
      note: 'Opens once you have passed the tests.',
    },
  ],
  access: {
    certificate: 'Ficora needs the client certificate that was uploaded to this account; a self-signed one will do.',
    allowList: 'Ficora admits only the IP addresses listed in the account: add this network’s public address there.',
    refusals: {
      2002: 'One Ficora login serves all of an account’s connections, so it may be logged in elsewhere. A logout would end them all.',
      2200: 'Check `clientId` and the password, that this certificate is uploaded to that account, and that the account lists this network’s public IP address.',
      2502: 'Ficora allows 4 sessions for an account. Close one, or wait: an idle one ends after 30 minutes.',
      7010: 'Ficora ends a session after 45 hours. Connect again.',
      7020: 'Ficora ends a session after 30 idle minutes. Connect again.',
      7030: 'Choose a password that this account has not had before.',
      7040: 'Nothing needs mending here. Try again when the maintenance is over.',
    },
  },
  // The idle limit is 30 minutes.
  keepAliveSeconds: 1200,
  messagesPerMinute: 30,
  // No limit is documented.
  passwords: { least: 1, most: Infinity },
  loginObjects: ['domain', 'host', 'contact'],
  loginExtensions: ['secDNS', 'domain-ext'],
  // The greeting leaves out host, and offers objects that have no commands.
  followsGreeting: false,
  sharesLogin: true,
  // Inferred: 2002 is what a connection gets once another one has logged the account out.
  endingCodes: [...STANDARD_SESSION.endingCodes, 2002, 7010, 7020, 7040],
  expiryCodes: [7010, 7020],
};

export const resultMeanings = {
  7010: 'The session has lasted too long and was ended',
  7020: 'The session was idle for too long and was ended',
  7030: 'This password has been used before',
  7040: 'The registry is closed for maintenance',
};
