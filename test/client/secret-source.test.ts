import { expect, it } from 'vitest';
import { secretKey } from '../../src/client/secret-source';
import { profileAt } from '../support/scripted-registry';

it('keeps the keys under which secrets are already stored', () => {
  const profile = profileAt('tls://epp.example:700', { tls: { cert: '/keys/a.pem', key: '/keys/a.key' } });
  expect(secretKey('password', profile)).toBe('["password","tls://epp.example:700","REG-A"]');
  expect(secretKey('passphrase', profile)).toBe('["passphrase","/keys/a.key"]');
});
