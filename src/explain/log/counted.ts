import { effectOf } from '../../epp/effects';
import { meaningOf } from '../../epp/results';
import { parseXml } from '../../xml/parse';
import type { LoggedExchange } from './exchange';
import { isFailure } from './files';
import type { LoggedFindings } from './findings';
import { codeIn, detached } from './glance';
import type { Counted } from './summary';

export function msOf({ request, response }: LoggedExchange): number | undefined {
  const ms = (response?.at ?? NaN) - (request?.at ?? NaN);
  return ms >= 0 ? ms : undefined;
}

/** Nothing in it comes from a value in a frame, so it holds no secret. */
export function counted<Example>(
  exchange: LoggedExchange,
  findings: LoggedFindings | undefined,
  example: () => Example,
): Counted<Example> {
  const { request, response, dialect } = exchange;
  const code = response && codeIn(response.text);
  const label = request && effectOf(parseXml(request.text), dialect).label;
  const command = label && /^(?:poll \w+|unknown command|[\w:-]{1,60})/.exec(label)?.[0];
  const without = isFailure(exchange) ? 'No result' : 'Greeting';
  return {
    command: command && detached(command),
    result: code ? `${code} ${meaningOf(code, dialect)}` : response ? without : 'No answer',
    isFailure: isFailure(exchange),
    at: (request ?? response)?.at,
    ms: msOf(exchange),
    findings: [...(findings?.request ?? []), ...(findings?.response ?? [])]
      .map(({ code: kind }) => kind)
      .filter((kind) => !kind.startsWith('registry/')),
    example,
  };
}
