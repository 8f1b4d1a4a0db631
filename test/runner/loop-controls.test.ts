import { expect, test } from 'vitest';
import { command } from '../support/checking';
import { scriptRunner } from '../support/scripts';

const LOOP = `<?epp dialect name="fred"?>
<?epp repeat until-code="1300" max="4" frames="2"?>
<?epp capture name="id" xpath="//epp:msgQ/@id"?>`;
const REQUEST = command('fred', '<poll op="req"/>');
const ACKNOWLEDGE = command('fred', '<poll op="ack" msgID="{{id}}"/>');

test('a control on a loop’s first frame acts once', async () => {
  // Each reset queues a message, so one in every round would never let the queue drain.
  const { ok, outcomes } = await scriptRunner().run(`<?epp reset?>${LOOP}${REQUEST}${ACKNOWLEDGE}`);
  expect(ok).toBe(true);
  expect(outcomes.map(({ round }) => round)).toEqual([1, 1, 2]);
});

test('a control on a later frame of a loop acts in every round', async () => {
  // Each day brings a usage report.
  const { ok, outcomes } = await scriptRunner().run(`${LOOP}${REQUEST}<?epp advance days="2"?>${ACKNOWLEDGE}`);
  expect(ok).toBe(false);
  expect(outcomes.at(-1)?.round).toBe(4);
});
