import type { Server, TlsOptions } from 'node:tls';
import type { Secrets } from '../../client/secret-source';
import { loadCredentials } from '../../client/tls/credentials';
import type { Profile } from '../../config/profile';
import { visible } from '../../text/phrases';
import { REGISTRAR_A } from '../core/registrars';
import { bundleLine } from '../serve/announcement';
import { clientFiles } from '../serve/certificate-files';
import { makeCertificates } from '../serve/certificates';
import { writeFolder } from '../serve/folder';
import { listen, type Listening } from '../serve/server';
import type { Traffic } from '../serve/traffic';
import type { Guard } from './guard';
import { createHttpsRelay } from './https';
import { createTlsRelay } from './tls';

export interface Recording extends Listening {
  /** Writes what a client needs into the folder, and says how to use it. */
  announceIn(folder: string): Promise<string>;
}

export interface RecordingOptions {
  /** Asked for the passphrase of the profile's key, and never for its password. */
  readonly secrets: Secrets;
  readonly traffic: Traffic;
  readonly guard?: Guard;
  readonly port: number;
}

/**
 * Listens on loopback, and carries a client's frames to the profile's registry. Its certificates are new each time: one
 * that lay in the folder already might be known to someone else.
 */
export async function startRecording(
  profile: Profile,
  { secrets, traffic, guard, port }: RecordingOptions,
): Promise<Recording> {
  const relay = { endpoint: { profile, context: await loadCredentials(profile, secrets) }, traffic, guard };
  const { protocol, pathname, search } = new URL(profile.url);
  const isHttps = protocol === 'https:';
  const create = (options: TlsOptions): Server => (isHttps ? createHttpsRelay : createTlsRelay)(relay, options);
  const certificates = await makeCertificates('proxy');
  const server = await listen(create, certificates, port, isHttps ? pathname + search : undefined);
  const announceIn = async (folder: string): Promise<string> => {
    const { name, dialect, clientId, passwordEnv, production, login } = profile;
    const tls = clientFiles(REGISTRAR_A, '', 'proxy');
    await writeFolder(
      folder,
      { a: { dialect: dialect.id, url: server.url, clientId, passwordEnv, tls, login, production } },
      certificates,
      'proxy',
    );
    const lines = [
      `Recording proxy for ${name} (${profile.url}${production ? ', PRODUCTION' : ''}), with its files in ${folder}`,
      `  Address   ${server.url}, vouched for by ${tls.ca}`,
      `  Client    ${tls.cert} and ${tls.key}. It logs in with its own password.`,
      bundleLine(tls),
      `  Carries   ${guard ? 'queries only' : 'queries and changes'}`,
    ];
    return visible(lines.join('\n'));
  };
  return { ...server, announceIn };
}
