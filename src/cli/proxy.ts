import { SendError } from '../client/send-error';
import { ConfigFinder } from '../config/find';
import { isPracticeProfile, noSuchProfile } from '../config/profile';
import { Checker } from '../language/checking/checker';
import { startRecording } from '../practice/recording';
import { queriesOnly } from '../practice/recording/guard';
import { Traffic } from '../practice/serve/traffic';
import { UsageError, type ExitStatus } from './exit';
import { type Output } from './output';
import { serveUntilStopped, type ServingOptions } from './serving';
import { TerminalSecrets } from './terminal-secrets';

export interface ProxyOptions extends ServingOptions {
  readonly config?: string;
  readonly profile: string;
  readonly yes?: boolean;
}

export async function proxy(options: ProxyOptions, output: Output): Promise<ExitStatus> {
  if (isPracticeProfile(options.profile))
    throw new UsageError('A practice registry needs no proxy: `epp practice` shows its own traffic.');
  const { profiles } = new ConfigFinder(options.config).forFolder('.');
  const profile = profiles.find(({ name }) => name === options.profile);
  if (!profile)
    throw new UsageError(
      noSuchProfile(
        options.profile,
        profiles.map(({ name }) => name),
      ),
    );
  const { dialect } = profile;
  const guard = profile.production && !options.yes ? queriesOnly(profile, 'start epp proxy with --yes') : undefined;
  return serveUntilStopped(
    {
      dialect,
      checker: await Checker.load(),
      showsLines: true,
      listen: (port, traffic = new Traffic(dialect, () => undefined)) =>
        startRecording(profile, { secrets: new TerminalSecrets(), traffic, guard, port }).catch((error: unknown) => {
          throw error instanceof SendError ? new UsageError(error.message) : error;
        }),
      announce: async (recording) => `${await recording.announceIn(options.dir)}\nCtrl+C stops it.`,
    },
    options,
    output,
  );
}
