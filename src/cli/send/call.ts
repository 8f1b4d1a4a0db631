import { dirname } from 'node:path';
import { ConfigFinder } from '../../config/find';
import { noSuchProfile } from '../../config/profile';
import { checkSettingsFor, profileNames } from '../../config/settings-for-file';
import { variableUses } from '../../language/directives/uses';
import type { Consent } from '../../runner/consent';
import type { Plan, SendSource } from '../../runner/plan';
import type { DateOrder } from '../../runner/rows/cells';
import { didYouMean, nearest, quote } from '../../text/phrases';
import { chosenBy, warnOfConfigurations, type CallOptions } from '../call-settings';
import { UsageError } from '../exit';
import { NO_EPP_FILE, readInputs } from '../inputs';
import { tell } from '../output';

export interface SendOptions extends CallOptions {
  readonly yes?: boolean;
  readonly yesFor?: readonly string[];
  readonly force?: boolean;
  readonly reveal?: boolean;
  readonly dryRun?: boolean;
  readonly quiet?: boolean;
  readonly journal?: string;
  readonly resume?: boolean;
  readonly rows?: string;
  readonly keepGoing?: boolean;
  readonly encoding?: string;
  readonly dates?: DateOrder;
  readonly format: 'text' | 'json' | 'junit' | 'csv';
}

export async function readSources(paths: readonly string[], options: SendOptions): Promise<SendSource[]> {
  const configs = new ConfigFinder(options.config);
  const chosen = chosenBy(options);
  const sources = [...(await readInputs(paths))].map((input): SendSource => {
    if (input instanceof UsageError) throw input;
    const { path: file, text, kind, fault } = input;
    const config = configs.forFolder(dirname(file));
    return { file, text, kind, fault, settings: checkSettingsFor(file, config, chosen), profiles: config.profiles };
  });
  if (sources.length === 0) throw new UsageError(NO_EPP_FILE);
  warnOfConfigurations(configs);
  return sources;
}

export function consentIn({ force, yes, yesFor }: SendOptions, sources: readonly SendSource[]): Consent {
  if (yes && yesFor)
    throw new UsageError('--yes permits changes in every profile, and --yes-for in one. Give only one of the two.');
  const names = [...new Set(sources.flatMap(profileNames))];
  const unknown = yesFor?.find((name) => !names.includes(name));
  if (unknown !== undefined) throw new UsageError(`--yes-for: ${noSuchProfile(unknown, names)}`);
  return { force, confirmed: yesFor ?? yes };
}

/** A mistyped name leaves a script's own value in force, and so its commands go to another object. */
export function reportUnusedVariables({ frames, productionChanges }: Plan, options: SendOptions): void {
  const given = Object.keys(chosenBy(options).variables ?? {});
  if (given.length === 0) return;
  const used = new Set(frames.flatMap(({ frame }) => variableUses(frame).map(({ name }) => name)));
  const unset = [...used].filter((name) => !given.includes(name));
  const notes = given
    .filter((name) => !used.has(name))
    .map((name) => `No frame uses ${quote(name)}, which --var gives.${didYouMean(nearest(name, unset))}`)
    .join('\n');
  if (notes && productionChanges.length > 0 && !options.force)
    throw new UsageError(`${notes}\nNothing was sent, since this run changes production. Correct it, or add --force.`);
  if (notes) tell(notes);
}
