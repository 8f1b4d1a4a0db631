import { describeDestination } from '../../config/destination';
import { describeChange } from '../../runner/change';
import { unconfirmedIn, type Consent, type Refusal } from '../../runner/consent';
import type { Plan, PlannedFrame, SendFinding } from '../../runner/plan';
import { countOf, quote } from '../../text/phrases';
import { MAX_DIAGNOSTICS } from '../../xml/limits';
import { plain } from '../colour';
import { findingLine, locateFindings } from '../findings';
import type { SendOptions } from './call';

/** What `epp send` says on standard error before its first frame. */

export function findingLines(findings: readonly SendFinding[], paint = plain): string {
  const shown = findings.slice(0, MAX_DIAGNOSTICS);
  return [...new Set(shown.map(({ source }) => source))]
    .flatMap((source) =>
      locateFindings(
        source.text,
        shown.filter((finding) => finding.source === source),
      ).map((finding) => findingLine(source.file, finding, paint)),
    )
    .join('\n');
}

/** Where the run goes and why, if any of that could surprise. */
export function destinationNotices({ frames }: Plan, options: SendOptions): string[] {
  const groups = new Map<string, { first: PlannedFrame; count: number }>();
  for (const planned of frames) {
    const key = JSON.stringify([planned.destination, planned.frame.scope.inForce.isProfileWritten]);
    const group = groups.get(key) ?? { first: planned, count: 0 };
    groups.set(key, { ...group, count: group.count + 1 });
  }
  const all = [...groups.values()];
  const isSplit = all.some(({ first }) => first.target.profile) && all.length > 1;
  if (!isSplit && !all.some(({ first }) => couldSurprise(first, options))) return [];
  return all.map(({ first, count }) => {
    const where = `${first.destination.production ? 'PRODUCTION at ' : ''}${describeDestination(first.destination)}`;
    return `${countOf(count, 'frame goes', 'frames go')} to ${where}, because ${reasonFor(first, options)}.`;
  });
}

function couldSurprise({ target, source }: PlannedFrame, { yes, yesFor, profile }: SendOptions): boolean {
  if (!target.profile && (yes || yesFor || source.profiles.length > 0)) return true;
  return target.name !== source.settings.profile && (profile !== undefined || target.profile !== undefined);
}

function reasonFor({ frame, source, target }: PlannedFrame, { profile }: SendOptions): string {
  if (frame.scope.inForce.isProfileWritten) {
    const overridden = profile !== undefined && profile !== target.name ? `, which overrides --profile ${profile}` : '';
    return `of the \`use\` directive in ${source.file}${overridden}`;
  }
  if (profile !== undefined) return '--profile says so';
  if (target.profile || source.profiles.length === 0)
    return target.profile
      ? 'that is the `defaultProfile`'
      : `no epp.config.json with a profile applies to ${source.file}`;
  return `that is the default. Name another with --profile, such as ${quote(source.profiles[0]?.name ?? '')}`;
}

export function refusalText(refusal: Refusal, plan: Plan, consent: Consent): string {
  if (refusal === 'obstacles') return 'Nothing was sent.';
  if (refusal === 'errors')
    return `Nothing was sent, because of ${countOf(plan.errors.length, 'error')}. Add --force to send anyway.`;
  if (refusal === 'doubts')
    return 'Nothing was sent, since this run changes production and a variable is empty. Set it, or add --force.';
  const changes = unconfirmedIn(plan, consent);
  const flags = [...new Set(changes.map(({ target }) => `--yes-for ${target.name}`))].join(' ');
  const lines = changes.map((planned) => `\n  ${describeChange(planned)}`).join('');
  return `Nothing was sent. Add ${consent.confirmed ? flags : `--yes, or ${flags},`} to make ${countOf(changes.length, 'change')} in production:${lines}`;
}
