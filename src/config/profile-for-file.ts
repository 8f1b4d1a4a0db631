import { DEFAULT_DIALECT, DIALECTS } from '../dialects';
import type { Dialect } from '../epp/dialect';
import { objectNames } from '../epp/envelope';
import { readFrames, type EppFrame } from '../language/document';
import type { CheckSettings } from '../language/document/check-settings';
import { splitFrames, type FileKind } from '../xml/frames';
import type { Config } from './parse';
import { PRACTICE_PROFILES } from './profile';

/** A frame shows its registry in its first lines, and a file in its first frames. */
const [LONGEST_READ, MOST_READ] = [20_000, 20];

/**
 * A registrar works with several registries at once, so a file goes to the profile that was chosen for its registry.
 * The whole file goes one way, so that a poll among Ficora's frames never reaches another registry.
 * `settings.profile` is the one chosen last, and `remembered` has one for each dialect's id.
 */
export function profileForFile(
  { text, kind }: { text: string; kind: FileKind },
  config: Config,
  settings: CheckSettings,
  remembered: Readonly<Record<string, string>> = {},
): string | undefined {
  const dialectOf = (name: string | undefined): Dialect | undefined =>
    config.profiles.find((profile) => profile.name === name)?.dialect;
  const active = dialectOf(settings.profile);
  if (!active && Object.keys(remembered).length === 0) return settings.profile;
  const hasProfile = (dialect: Dialect): boolean => dialectOf(remembered[dialect.id]) === dialect;
  const dialect = dialectOfFile(text, kind, { ...settings, profile: undefined }, active, hasProfile);
  if (!dialect) return settings.profile;
  const fits = (name: string | undefined): boolean => name !== undefined && (dialectOf(name) ?? dialect) === dialect;
  return [remembered[dialect.id], settings.profile, config.defaultProfile].find(fits) ?? PRACTICE_PROFILES[0];
}

function dialectOfFile(
  text: string,
  kind: FileKind,
  settings: CheckSettings,
  active: Dialect | undefined,
  hasProfile: (dialect: Dialect) => boolean,
): Dialect | undefined {
  const read = splitFrames(text.slice(0, LONGEST_READ * MOST_READ), kind)
    .slice(0, MOST_READ)
    .map((piece) => piece.text.slice(0, LONGEST_READ));
  let guess: Dialect | undefined;
  for (const piece of read) {
    const [frame] = readFrames(piece, 'xml', settings);
    if (!frame || frame.scope.inForce.isProfileWritten) break;
    const { dialect, source } = frame.choice;
    // A standard registry may well serve a name under .fi or .pl.
    if (source === 'content' && active?.isOpenEnded && !hasProfile(dialect)) return active;
    if (source !== 'default') return dialect;
    guess ??= guessFor(frame, active, hasProfile);
  }
  return guess;
}

/** For a frame in the standard namespaces that names no registry. */
function guessFor(
  { tree: { root } }: EppFrame,
  active: Dialect | undefined,
  hasProfile: (dialect: Dialect) => boolean,
): Dialect | undefined {
  const objects = (root?.descendants() ?? []).filter(({ namespace }) => namespace !== root?.namespace);
  if (!root || !objects[0]) return undefined;
  const reads = ({ namespaces }: Dialect): boolean => Object.values(namespaces).includes(objects[0]?.namespace ?? '');
  if (objectNames(root).some((name) => name.endsWith(`.${active?.homeZone}`))) return active;
  const isDomain = root
    .descendants('name')
    .some(({ namespace, unresolved }) => !unresolved && namespace === DEFAULT_DIALECT.namespaces.domain);
  if (isDomain && hasProfile(DEFAULT_DIALECT)) return DEFAULT_DIALECT;
  if (!active || active.isOpenEnded || reads(active)) return undefined;
  return (isDomain ? undefined : DIALECTS.find((dialect) => hasProfile(dialect) && reads(dialect))) ?? DEFAULT_DIALECT;
}
