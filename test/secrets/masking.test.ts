import { expect, test } from 'vitest';
import { holdsMask, maskSecrets, secretsIn } from '../../src/secrets/masking';
import { epp, login, reply } from '../support/frames';

test.each([
  '<pw>§</pw>',
  '<e:newPW a="1>2" >§</e:newPW >',
  '<d:authInfo> <d:pw roid="A-B">§</d:pw> </d:authInfo><name>kept</name>',
  '<authInfo>§</authInfo>',
  '<authInfo><ext>§</ext></authInfo>',
  '<pwregistranttransfer>§</pwregistranttransfer><authkey>§</authkey><identity>§</identity>',
  '<!-- <pw>§</pw> --><a>kept</a>',
  '<msg><![CDATA[<pw>§</pw>]]></msg>',
  '<msg>&lt;pw&gt;§&lt;/pw&gt;</msg>',
  '<pw>§</pww><a>kept</a>',
  '<pww>§</pw>',
  '<authInfo><pw>§',
  '<pw/><a>kept</a><pw></pw>',
  'Set-Cookie: §\nJSESSIONID=§; kept',
])('masks %j', (shape) => {
  expect(maskSecrets(shape.replaceAll('§', 'hunter2'))).toBe(shape.replaceAll('§', '********'));
});

test.each(['<![CDATA[a</pw>b]]>', 'a<b', 'a</b>c', 'a<!-- x -->b', 'a&b'])('masks all of %s', (secret) => {
  expect(maskSecrets(`<pw>${secret}</pw><a/>`)).toBe('<pw>********</pw><a/>');
});

test('masks an echo, but not a name that a weak secret resembles', () => {
  const answer = reply(2202, 'Wrong: example, a&amp;b-Secret, 010190-900P', '<name>one.example</name>');
  const known = secretsIn('<pw>example</pw><newPW><![CDATA[a&b-Secret]]></newPW>');
  expect(maskSecrets(answer, known)).toBe(
    reply(2202, 'Wrong: ********, ********, ********', '<name>one.example</name>'),
  );
  expect(maskSecrets(epp('<value><pw>abc</pw></value><reason>abc is short</reason>'))).not.toContain('abc');
});

test('knows its own mask, outside comments', () => {
  expect(holdsMask(maskSecrets(login('REG-A', 'hunter2')))).toBe(true);
  expect(holdsMask(`<!-- <pw>********</pw> -->${login('REG-A', 'hunter2')}`)).toBe(false);
});
