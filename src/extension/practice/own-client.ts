import { env, Uri, window, type OutputChannel } from 'vscode';
import type { Exchange } from '../../client/exchange';
import type { Profile } from '../../config/profile';
import { DIALECTS } from '../../dialects';
import type { Dialect } from '../../epp/dialect';
import type { PracticeRegistries } from '../../practice/built-in';
import { REGISTRAR_B } from '../../practice/core/registrars';
import { announcement } from '../../practice/serve/announcement';
import { keptCertificates } from '../../practice/serve/certificate-files';
import { practiceProfiles, writeFolder } from '../../practice/serve/folder';
import { serve, type PracticeServer } from '../../practice/serve/server';
import { Traffic } from '../../practice/serve/traffic';
import { watched } from '../../practice/serve/watched';

// The same port each time, so that a client's settings last.
const FIRST_PORT = 7700;

export interface OwnClientParts {
  readonly practice: Promise<PracticeRegistries>;
  /** Where the certificates go. */
  readonly storage: Uri;
  show(): void;
  record(profile: Profile, exchange: Exchange): void;
}

/** Opens the built-in practice registries to the user's own client, and puts its frames in the session panel. */
export class OwnClientServers {
  private readonly servers = new Map<Dialect, Promise<PracticeServer>>();
  private output: OutputChannel | undefined;

  constructor(private readonly parts: OwnClientParts) {}

  async start(dialect: Dialect): Promise<string> {
    const folder = Uri.joinPath(this.parts.storage, 'practice', dialect.id).fsPath;
    const starting = this.servers.get(dialect) ?? this.listen(dialect, folder);
    this.servers.set(dialect, starting);
    starting.catch(() => this.servers.delete(dialect));
    const server = await starting;
    const text = announcement(server, folder);
    this.output ??= window.createOutputChannel('EPP Practice Registry');
    this.output.appendLine(`${text}\nWhat your client sends appears in the session panel.\n`);
    this.output.show(true);
    this.parts.show();
    void offerFolder(server, folder);
    return text;
  }

  async stop(): Promise<void> {
    const starts = await Promise.allSettled(this.servers.values());
    this.servers.clear();
    for (const start of starts) if (start.status === 'fulfilled') await start.value.close();
    if (starts.length > 0) this.output?.appendLine('Stopped.');
  }

  private async listen(dialect: Dialect, folder: string): Promise<PracticeServer> {
    const practice = await this.parts.practice;
    const [a, b] = [await practice.profileFor('practice', dialect), await practice.profileFor('practice-b', dialect)];
    const traffic = new Traffic(dialect, (exchange, { registrar }) =>
      this.parts.record((registrar === REGISTRAR_B ? b : a).profile, exchange),
    );
    const registry = watched(await practice.registryOf(dialect), traffic);
    const certificates = await keptCertificates(folder);
    const port = FIRST_PORT + DIALECTS.indexOf(dialect);
    const server = await serve(registry, certificates, port).catch(() => serve(registry, certificates));
    try {
      await writeFolder(folder, practiceProfiles(dialect, server.url), certificates, 'practice');
      return server;
    } catch (error) {
      await server.close();
      throw error;
    }
  }
}

async function offerFolder({ registry, url }: PracticeServer, folder: string): Promise<void> {
  const message = `The practice registry for ${registry.dialect.title} listens at ${url}.`;
  if (await window.showInformationMessage(message, 'Copy Certificate Folder')) await env.clipboard.writeText(folder);
}
