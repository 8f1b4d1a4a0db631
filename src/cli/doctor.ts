import { diagnose, stepLines, type DiagnosisStep } from '../client/doctor';
import { heldInMemory, type Secrets } from '../client/secret-source';
import { waitNotice } from '../client/session/pacing';
import { ConfigFinder } from '../config/find';
import type { Config } from '../config/parse';
import { isPracticeProfile, noSuchProfile, type Profile } from '../config/profile';
import { profileNames } from '../config/settings-for-file';
import { DEFAULT_DIALECT, findDialect } from '../dialects';
import { visible } from '../text/phrases';
import { paintFor } from './colour';
import { EXIT, UsageError, type ExitStatus } from './exit';
import { interruptibly } from './interrupt';
import { jsonText } from './json';
import { type Output } from './output';
import { TerminalSecrets } from './terminal-secrets';

export interface DoctorOptions {
  readonly config?: string;
  readonly profile?: string;
  readonly dialect?: string;
  readonly format: 'text' | 'json';
}

const TONES = { ok: 'good', warning: 'warning', failed: 'error', skipped: 'info' } as const;

export async function doctor(options: DoctorOptions, output: Output): Promise<ExitStatus> {
  const config = new ConfigFinder(options.config).forFolder('.');
  const name = options.profile ?? config.defaultProfile ?? 'practice';
  const dialect = findDialect(options.dialect ?? '');
  if (!isPracticeProfile(name)) {
    const profile = profileNamed(name, config);
    return examine({ ...profile, dialect: dialect ?? profile.dialect }, new TerminalSecrets(), options, output);
  }
  if (!options.profile && !config.defaultProfile)
    process.stderr.write(
      'epp: No profile is chosen, so this tries the practice registry. Name yours with --profile.\n',
    );
  const registries = new (await import('../practice/built-in')).PracticeRegistries();
  try {
    const { profile, password } = await registries.profileFor(name, dialect ?? DEFAULT_DIALECT);
    return await examine(profile, heldInMemory(password), options, output);
  } finally {
    await registries.close();
  }
}

function profileNamed(name: string, config: Config): Profile {
  const profile = config.profiles.find((candidate) => candidate.name === name);
  if (profile) return profile;
  throw new UsageError(noSuchProfile(name, profileNames(config)));
}

async function examine(
  profile: Profile,
  secrets: Secrets,
  { format }: DoctorOptions,
  output: Output,
): Promise<ExitStatus> {
  const print = (...lines: string[]): void => {
    if (format === 'text') void output.print(`${lines.join('\n')}\n`);
  };
  const { name, dialect, url, clientId, production } = profile;
  print(visible(`${name}: ${dialect.title} at ${url}${production ? ', in production' : ''}`), '');
  const steps = await interruptibly((signal) =>
    diagnose(profile, {
      secrets,
      signal,
      onStep: (step) => print(...paintedLines(step)),
      onWait: (until) => process.stderr.write(`epp: ${waitNotice(until)}\n`),
    }),
  );
  const failed = steps.find(({ status }) => status === 'failed');
  const ok = !failed && steps.at(-1)?.status !== 'skipped';
  print('', ok ? 'The connection works.' : stopText(failed));
  if (format === 'json')
    void output.print(jsonText({ profile: name, dialect: dialect.id, url, clientId, production, ok, steps }));
  return ok ? EXIT.fine : failed?.isLocal ? EXIT.usage : EXIT.connection;
}

function paintedLines(step: DiagnosisStep): string[] {
  const [heading = '', ...body] = stepLines(step);
  return [paintFor(process.stdout)(TONES[step.status], heading), ...body];
}

function stopText(failed: DiagnosisStep | undefined): string {
  return failed ? `The step that fails: ${failed.title}.` : 'Cancelled before the last step.';
}
