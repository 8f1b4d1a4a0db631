import { visible } from '../../text/phrases';
import type { RefusedCertificate } from '../tls/server-trust';

export const STEP_TITLES = {
  files: 'Certificate and key files',
  proxy: 'Proxy',
  lookup: 'Name lookup',
  connect: 'TCP connection',
  tls: 'TLS handshake',
  greeting: 'Greeting',
  login: 'Login',
} as const;

export type StepId = keyof typeof STEP_TITLES;

export interface Verdict {
  readonly status: 'ok' | 'warning' | 'failed' | 'skipped';
  readonly detail: string;
  readonly cure?: string;
  /** What failed is a file or a setting on this machine, not the connection. */
  readonly isLocal?: boolean;
  /** Where the cure is to trust it. */
  readonly certificate?: RefusedCertificate;
}

export interface DiagnosisStep extends Verdict {
  readonly id: StepId;
  readonly title: string;
}

/** Something that is wrong, though it does not stop the connection. */
export interface Concern {
  readonly detail: string;
  readonly cure: string;
}

export function passed(facts: readonly string[], concerns: readonly Concern[] = []): Verdict {
  const detail = [...facts, ...concerns.map((concern) => concern.detail)].join('\n');
  if (concerns.length === 0) return { status: 'ok', detail };
  return {
    status: 'warning',
    detail,
    cure: concerns
      .map(({ cure }) => cure)
      .join(' ')
      .trim(),
  };
}

const MARGIN = ' '.repeat(9);

/** Safe for a terminal. */
export function stepLines({ title, status, detail, cure }: DiagnosisStep): string[] {
  const mark = status === 'failed' ? 'FAILED' : status;
  const body = [...detail.split('\n'), ...(cure ? [`Try: ${cure}`] : [])];
  return [mark.padEnd(MARGIN.length) + title, ...body.map((line) => MARGIN + line)].map(visible);
}
