import { atName, type Rule } from '../../../epp/rule';
import { quote } from '../../../text/phrases';
import { additions, removing } from './parts';
import { hostNameFault, isCzech, isEnum, isInOtherFredZone, isServed, nameIn } from './zones';

export const glueOutsideZone: Rule = {
  code: 'rule/fred-glue-outside-zone',
  title: 'Only a name server in the registry’s own zones has addresses',
  severity: 'error',
  refusesPresence: true,
  explanation:
    'FRED answers 2306 to glue for a host outside the zones that it runs. An nsset names no zone, so this is an ' +
    'error for a host in a zone that no known FRED registry runs, or beside glue for a .cz host. A host in ' +
    'another country that uses FRED passes, because that country’s registry takes the glue. A profile’s `zones` ' +
    'settle it.',
  *check(command) {
    const glued = additions(command, 'nsset', 'ns').filter((server) => server.child('addr'));
    const inCz = glued.some((server) => isCzech(nameIn(server) ?? ''));
    for (const server of glued) {
      const [name, [first, ...rest]] = [nameIn(server), server.all('addr')];
      if (name === undefined || !first || isServed(name, command) || hostNameFault(name)) continue;
      if (!command.zones && !inCz && (isInOtherFredZone(name) || isEnum(name))) continue;
      const assumed = inCz ? '.cz' : 'every zone that FRED is known to run';
      const message = `FRED takes addresses only for hosts in its own zones, and ${quote(name)} is outside ${command.zones ? 'the profile’s `zones`' : assumed}. Remove them.`;
      yield atName(first, message, { fixes: removing(first, ...rest) });
    }
  },
};
