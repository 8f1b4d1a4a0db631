import type { Extension } from '../../../epp/extension';
import { allocationToken } from './allocation-token';
import { changePoll } from './change-poll';
import { fee } from './fee';
import { launch } from './launch';
import { loginSecurity } from './login-security';
import { maintenance } from './maintenance';
import { ttl } from './ttl';

export const EXTENSIONS: readonly Extension[] = [
  fee,
  launch,
  allocationToken,
  changePoll,
  loginSecurity,
  maintenance,
  ttl,
];
