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

test.each([
  '<x:domain_password>§</x:domain_password>',
  '<authorization_key>§</authorization_key><authorisationCode>§</authorisationCode><AUTH-CODE>§</AUTH-CODE>',
  '<otp>§</otp><x:apiToken>§</x:apiToken><clientSecret>§</clientSecret><securityPIN>§</securityPIN>',
  '<newpassword>§</newpassword><password2>§</password2><transferkey>§</transferkey><eppKey>§</eppKey>',
  '<l:codeMark><l:code validatorID="v">§</l:code></l:codeMark><launch:code>§</launch:code>',
  '<verificationCode:code type="a">§</verificationCode:code>',
  '<x:auth user="kept" password="§"/>',
  '<kv:item key="otp">§</kv:item><field name="api_key" value="§"/><kv:item key="colour">kept</kv:item>',
  "<reason>cvc-maxLength-valid: Value '§' with length = '22' is not facet-valid for type 'pwType'.</reason>",
  '<msg>The value &apos;§&apos; of element &apos;domain:pw&apos; is not valid.</msg>',
  "<reason>Element '{urn:x}newPW': '§' is not a valid value of the atomic type 'x'.</reason>",
  "<reason>The 'urn:x:pw' element is invalid - The value '§' is invalid according to its datatype 'urn:x:pwType'</reason>",
])('masks by the sort of name: %j', (shape) => {
  expect(maskSecrets(shape.replaceAll('§', 'hunter2'))).toBe(shape.replaceAll('§', '********'));
});

test('masks all of a quoted password that holds a quote', () => {
  const complaint = (value) => `<reason>Value '${value}' with length = '4' is not valid for type 'pwType'.</reason>`;
  expect(maskSecrets(complaint("o'k, &amp;'x"))).toBe(complaint('********'));
});

test.each([
  '<s:keyData><s:pubKey>AwEAAb</s:pubKey></s:keyData><s:keyTag>7</s:keyTag><dnskey>k</dnskey><keyset>K-1</keyset>',
  '<result code="2001"><reasonCode>9020</reasonCode><postalCode>1</postalCode><x:code>7</x:code></result>',
  '<passwdReminder><exDate>2031</exDate></passwdReminder><fred:sendAuthInfo><name>a.cz</name></fred:sendAuthInfo>',
  '<launch:claimKey>abc</launch:claimKey><passport>P1</passport><shipping>1</shipping><publicKey>k</publicKey>',
  "<reason>The value 'a_b' of element 'domain:name' is not valid.</reason>",
  '<event type="password" level="warning">Expires soon</event>',
])('leaves %j alone', (text) => {
  expect(maskSecrets(text)).toBe(text);
});
