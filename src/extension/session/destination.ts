import { isPracticeProfile } from '../../config/profile';
import type { Project } from '../../config/project';
import { MASK } from '../../secrets/masking';
import { quote } from '../../text/phrases';
import { directiveText } from '../../xml/directives';
import { readProlog } from '../../xml/wire';
import type { Entry, Timeline } from './timeline';

/** Why, in this project, the entry's profile name would not lead where the exchange went. */
export function detourIn({ config, error }: Project, { destination, dialect }: Entry): string | undefined {
  if (!destination || isPracticeProfile(destination.profile)) return undefined;
  if (error) return error.message;
  const { profile: name, url, clientId } = destination;
  const now = config.profiles.find((profile) => profile.name === name);
  const then = `This exchange went to ${url} as ${clientId}`;
  if (!now) return `${then}, but there is no profile ${quote(name)} any more.`;
  if (now.url !== url || now.clientId !== clientId)
    return `${then}, but the profile ${quote(name)} now means ${now.url} as ${now.clientId}.`;
  return now.dialect.id === dialect ? undefined : `The profile ${quote(name)} is now for ${now.dialect.title}.`;
}

/** The request exactly as it left, if that is still known. */
export function originalRequest({ revealed }: Timeline, { id, request, isCut }: Entry): string | undefined {
  const original = revealed.get(id)?.request ?? request;
  return isCut || original?.includes(MASK) ? undefined : original;
}

/** With the directives that take it where the entry went, whichever profile is chosen at the time. */
export function addressed(frame: string, { destination, dialect }: Entry): string {
  return addressedTo(frame, dialect, destination?.profile);
}

export function addressedTo(frame: string, dialect: string, profile: string | undefined): string {
  const { declaration } = readProlog(frame);
  const dialectDirective = directiveText('dialect', { name: dialect });
  return [
    declaration && frame.slice(declaration.start, declaration.end),
    !frame.includes(dialectDirective) && dialectDirective,
    profile && directiveText('use', { profile }),
    frame.slice(declaration?.end).trimStart(),
  ]
    .filter(Boolean)
    .join('\n');
}
