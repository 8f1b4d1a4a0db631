import type { Rule } from '../rule';
import { dnssecAlgorithm, dnssecKey, dsMatchesKey } from './dnssec';
import { dsDigestLength } from './ds-digest-length';
import { extensionCommand } from './extension-command';
import { hostName } from './host-name';
import { ipAddress } from './ip-address';
import { keyProtocol } from './key-protocol';
import { loginPlaceholder } from './login-placeholder';
import { pollAckId } from './poll-ack-id';
import { profileZone } from './profile-zone';
import { verbObject } from './verb-object';

/** The rules of every dialect. */
export const COMMON_RULES: readonly Rule[] = [
  verbObject,
  extensionCommand,
  ipAddress,
  dsDigestLength,
  keyProtocol,
  dnssecAlgorithm,
  dnssecKey,
  dsMatchesKey,
  profileZone,
  hostName,
  pollAckId,
  loginPlaceholder,
];
