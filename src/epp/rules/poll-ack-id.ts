import { atAttribute, type Rule } from '../rule';

export const pollAckId: Rule = {
  code: 'rule/poll-ack-id',
  title: 'A poll acknowledgement names its message',
  severity: 'error',
  about: ['poll'],
  explanation:
    '`<poll op="ack">` takes one message off the queue, and needs its id in `msgID`. The id stands in `msgQ` of ' +
    'the answer to `<poll op="req">`.',
  *check(command) {
    const { verb } = command;
    if (verb.local !== 'poll' || verb.attributeValue('op') !== 'ack' || verb.attributeValue('msgID')) return;
    yield atAttribute(
      verb,
      'msgID',
      'An acknowledgement needs `msgID`. Take it from the `id` of `msgQ` in the poll’s answer.',
    );
  },
};
