import { commands, window, type TextDocument } from 'vscode';
import type { Step } from '../client/send-error';
import type { RefusedCertificate } from '../client/tls/server-trust';
import { isPracticeProfile } from '../config/profile';
import type { Query } from '../epp/effects';
import type { Target } from '../runner/targets';
import type { Span } from '../text/finding';
import { REVIEW_CERTIFICATE } from './connections/review-certificate';
import { fileNameOf, openUntitled, showFile } from './editors';
import { asNotice } from './foreign-text';
import { addressedTo } from './session/destination';

/** A button that leads out of a failure. */
export interface Mend {
  readonly title: string;
  run(): unknown;
}

export const MANAGE_TRUST = running('Manage Workspace Trust', 'workbench.trust.manage');

export function running(title: string, command: string, ...parameters: unknown[]): Mend {
  return { title, run: () => commands.executeCommand(command, ...parameters) };
}

export function goingTo(document: TextDocument, span: Span): Mend {
  return { title: `Go to Line ${document.positionAt(span.start).line + 1}`, run: () => showFile(document, span) };
}

/** The question must go where the change went, whichever profile is active by then. */
export function opening({ label, frame }: Query, { name, dialect }: Target): Mend {
  return {
    title: `Open ${label}`,
    run: () => openUntitled(fileNameOf(label, 'xml'), addressedTo(frame, dialect.id, name)),
  };
}

/** For a connection that failed at this step. */
export function mendsAt(step: Step, profile: string | undefined, certificate?: RefusedCertificate): Mend[] {
  if (step === 'command' || profile === undefined || isPracticeProfile(profile)) return [];
  const edit = running('Edit Profile', 'epp.editProfile', profile);
  if (certificate) return [running('Review Certificate', REVIEW_CERTIFICATE, profile, certificate), edit];
  return step === 'password' || step === 'login' ? [running('Set Password', 'epp.setPassword', profile), edit] : [edit];
}

export async function showFailure(message: string, ...given: (Mend | false | undefined)[]): Promise<void> {
  const mends = given.filter((mend) => !!mend);
  const chosen = await window.showErrorMessage(asNotice(message), ...mends.map(({ title }) => title));
  await mends.find(({ title }) => title === chosen)?.run();
}
