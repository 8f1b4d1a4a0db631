import { STANDARD_SESSION, type SessionPolicy } from '../session-policy';

export const session: SessionPolicy = {
  ...STANDARD_SESSION,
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
