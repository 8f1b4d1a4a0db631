import { relative, resolve, sep } from 'node:path';
import type { CheckSettings } from '../language/document/check-settings';
import { libraries } from '../xml/libraries';
import { ignoresCase } from './letter-case';
import type { Config } from './parse';
import { PRACTICE_PROFILES, type Profile } from './profile';

const PRACTICE_HINTS = PRACTICE_PROFILES.map((name) => ({ name }));

/** The configuration's profiles, then those of the user's own that have other names. */
export function withOwnProfiles(config: Config, own: readonly Profile[]): Config {
  const added = own.filter(({ name }) => !config.profiles.some((profile) => profile.name === name));
  return added.length === 0 ? config : { ...config, profiles: [...config.profiles, ...added] };
}

export function profileNames(config: Pick<Config, 'profiles'>): string[] {
  return [...config.profiles.map(({ name }) => name), ...PRACTICE_PROFILES];
}

/** How `file` is checked under a configuration, given what the user chose for this run. */
export function checkSettingsFor(
  file: string | undefined,
  config: Config,
  chosen: Pick<CheckSettings, 'dialect' | 'profile' | 'isProfileNamed' | 'variables' | 'runtime'> = {},
): CheckSettings {
  return {
    dialect: chosen.dialect,
    isProfileNamed: chosen.isProfileNamed,
    variables: chosen.variables,
    runtime: chosen.runtime,
    profile: chosen.profile ?? config.defaultProfile ?? PRACTICE_PROFILES[0],
    profiles: [...config.profiles, ...PRACTICE_HINTS],
    configured: file === undefined ? undefined : config.dialects.find(({ glob }) => matches(glob, file, config.folder)),
    schemas: config.schemas,
    rules: config.rules,
  };
}

const matchers = new Map<string, (path: string) => boolean>();

function matches(glob: string, file: string, folder: string): boolean {
  if (!glob) return false;
  const nocase = ignoresCase(folder);
  const matcher =
    matchers.get(`${nocase} ${glob}`) ??
    libraries.matcher()(glob, { dot: true, nocase, basename: !glob.includes('/') });
  matchers.set(`${nocase} ${glob}`, matcher);
  return matcher(relative(folder, resolve(file)).split(sep).join('/'));
}
