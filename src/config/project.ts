import { dirname } from 'node:path';
import type { CheckSettings } from '../language/document/check-settings';
import type { FileKind } from '../xml/frames';
import { ConfigFinder, emptyConfig } from './find';
import { ConfigError, parseProfileSetting, type Config } from './parse';
import { profileForFile } from './profile-for-file';
import { checkSettingsFor, withOwnProfiles } from './settings-for-file';

/** What an editor adds to the configuration files. */
export interface EditorChoices {
  /** The setting `epp.profiles`, as written. */
  readonly profiles?: unknown;
  /** Where an untitled file is taken to be, and what the setting's paths are relative to. */
  readonly folder: string;
  /** The chosen profile for each configuration file, so one project's choice never steers another's frames. */
  readonly activeProfiles?: Readonly<Record<string, string>>;
  /** Likewise, the one last chosen for each registry, by its dialect's id. */
  readonly registryProfiles?: Readonly<Record<string, Readonly<Record<string, string>>>>;
}

export interface Project {
  readonly config: Config;
  readonly settings: CheckSettings;
  /** If set, the file is checked without the broken part, and must not be sent. */
  readonly error?: ConfigError;
}

/** Reads the configuration afresh: it is small, and not every editor says when it changes. */
export function projectOf(
  file: string | undefined,
  choices: EditorChoices,
  content?: { text: string; kind: FileKind },
): Project {
  const folder = file === undefined ? choices.folder : dirname(file);
  let config = emptyConfig(folder);
  let error: ConfigError | undefined;
  try {
    config = new ConfigFinder().forFolder(folder);
    config = withOwnProfiles(config, parseProfileSetting(choices.profiles, choices.folder));
  } catch (thrown) {
    if (!(thrown instanceof ConfigError)) throw thrown;
    error = thrown;
  }
  const settings = checkSettingsFor(file, config, { profile: choices.activeProfiles?.[config.file ?? ''] });
  const remembered = choices.registryProfiles?.[config.file ?? ''];
  const profile = content ? profileForFile(content, config, settings, remembered) : settings.profile;
  return { config, error, settings: { ...settings, profile } };
}
