import { mkdtemp, rm } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import type { PracticeProfileName, Profile } from '../config/profile';
import type { Dialect } from '../epp/dialect';
import { Checker } from '../language/checking/checker';
import { PRACTICE_PASSWORD, REGISTRAR_A, REGISTRAR_B } from './core/registrars';
import type { PracticeRegistry } from './core/registry';
import { openRegistry } from './index';
import { clientFiles, writeClientFiles } from './serve/certificate-files';
import { makeCertificates } from './serve/certificates';
import { serve, type PracticeServer } from './serve/server';

interface Running {
  readonly server: PracticeServer;
  readonly folder: string;
}

/** The registries behind the built-in profiles. Each starts when it is first asked for. */
export class PracticeRegistries {
  private readonly running = new Map<string, Promise<Running>>();

  /** Pass a checker to share its compiled schemas. */
  constructor(private checker?: Checker) {}

  /** The password is the account's present one, so a login with `newPW` does not lock the profile out. */
  async profileFor(
    name: PracticeProfileName,
    dialect: Dialect,
  ): Promise<{ profile: Profile; password: string; now: Date }> {
    const { server, folder } = await this.started(dialect);
    const clientId = name === 'practice' ? REGISTRAR_A : REGISTRAR_B;
    const tls = clientFiles(clientId, folder);
    return {
      profile: {
        name,
        dialect,
        url: server.url,
        clientId,
        tls,
        production: false,
        practice: true,
        timeoutSeconds: 60,
        variables: {},
      },
      password: server.registry.registrars.get(clientId)?.password ?? PRACTICE_PASSWORD,
      now: server.registry.clock.now(),
    };
  }

  async registryOf(dialect: Dialect): Promise<PracticeRegistry> {
    return (await this.started(dialect)).server.registry;
  }

  /** Stops every registry and forgets its state. A later `profileFor` starts afresh. */
  async close(): Promise<void> {
    const starts = [...this.running.values()];
    this.running.clear();
    for (const start of await Promise.allSettled(starts)) {
      if (start.status === 'rejected') continue;
      await start.value.server.close();
      await rm(start.value.folder, { recursive: true, force: true });
    }
  }

  private started(dialect: Dialect): Promise<Running> {
    const known = this.running.get(dialect.id);
    if (known) return known;
    const start = this.start(dialect);
    this.running.set(dialect.id, start);
    start.catch(() => this.running.get(dialect.id) === start && this.running.delete(dialect.id));
    return start;
  }

  private async start(dialect: Dialect): Promise<Running> {
    const registry = openRegistry(dialect, (this.checker ??= await Checker.load()));
    const certificates = await makeCertificates();
    const folder = await mkdtemp(join(tmpdir(), 'epp-practice-'));
    try {
      await writeClientFiles(certificates, folder);
      return { server: await serve(registry, certificates), folder };
    } catch (error) {
      await rm(folder, { recursive: true, force: true });
      throw error;
    }
  }
}
