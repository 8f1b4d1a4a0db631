import { atName, type Rule } from '../../../epp/rule';
import { extensionCommand } from '../../../epp/rules/extension-command';
import { quote } from '../../../text/phrases';
import { auctionCheck } from './fred-auction-check';
import { removing } from './parts';

export const oneExtension: Rule = {
  code: 'rule/fred-one-extension',
  title: 'A command has one extension at most',
  severity: 'error',
  refusesPresence: true,
  explanation:
    'FRED’s manual allows one child in a command’s `extension`, though the schema allows more. The result code is' +
    ' not published.',
  *check(command) {
    if (command.extensions.length < 2) return;
    // One that does not fit the command is reported as that.
    const misfits = new Set(
      [...extensionCommand.check(command), ...auctionCheck.check(command)].map(({ element }) => element),
    );
    for (const extra of command.extensions.filter((extension) => !misfits.has(extension)).slice(1)) {
      const message = `FRED takes one extension a command. Remove ${quote(extra.name)}, or send it in a command of its own.`;
      yield atName(extra, message, { fixes: removing(extra) });
    }
  },
};
