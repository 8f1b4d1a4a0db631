import { controlReplyText, sendControl } from '../client/practice-controls';
import { SendError } from '../client/send-error';
import { SessionPool } from '../client/session/pool';
import { ConfigFinder } from '../config/find';
import { ACTIONS, controlFromWords, controlMistake, CONTROLS, type Control } from '../epp/practice-controls';
import { EXIT, UsageError, type ExitStatus } from './exit';
import { interruptibly } from './interrupt';
import { tell, type Output } from './output';
import { TerminalSecrets } from './terminal-secrets';

export interface ControlOptions {
  readonly config?: string;
  readonly profile?: string;
}

export async function control(words: readonly string[], options: ControlOptions, output: Output): Promise<ExitStatus> {
  const config = new ConfigFinder(options.config).forFolder('.');
  const profile = config.profiles.find(({ name }) => name === (options.profile ?? config.defaultProfile));
  if (words.length === 0) {
    const { hasControl } = await import('../practice');
    const isThere = ({ name }: Control): boolean => !profile?.practice || hasControl(profile.dialect, name);
    const usages = [
      ...CONTROLS.filter(isThere).map((one) => usageOf(one)),
      ...ACTIONS.filter(isThere).map((one) => usageOf(one, 'act ')),
    ];
    void output.print(`The controls are:\n${usages.join('\n')}\n`);
    return EXIT.fine;
  }
  const request = controlFromWords(words);
  const mistake = controlMistake(request);
  if (mistake) throw new UsageError(mistake);
  if (!profile)
    throw new UsageError(
      'Name the epp.config.json of a running `epp practice` with --config, and one of its profiles.',
    );
  const pool = new SessionPool({ secrets: new TerminalSecrets() });
  try {
    const reply = await interruptibly((signal) => sendControl(pool.sessionFor(profile), request, { signal }));
    if (reply.ok) await output.print(`${controlReplyText(reply)}\n`);
    else process.stderr.write(`${controlReplyText(reply)}\n`);
    return reply.ok ? EXIT.fine : EXIT.failed;
  } catch (error) {
    if (!(error instanceof SendError)) throw error;
    tell(error.message);
    return error.kind === 'local-file' ? EXIT.usage : EXIT.connection;
  } finally {
    await pool.close();
  }
}

function usageOf({ name, parameters, description }: Control, lead = ''): string {
  const words = parameters.map((parameter) =>
    parameter.isOptional ? `[${parameter.name}=…]` : parameter.name.toUpperCase(),
  );
  return `  ${[lead + name, ...words].join(' ')}\n      ${description}`;
}
