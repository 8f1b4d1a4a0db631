import { createHmac, createPrivateKey, randomBytes, X509Certificate } from 'node:crypto';
import forge from 'node-forge';
import type { Identity } from './certificates';

const { asn1, pki } = forge;
const { OID, OCTETSTRING, SEQUENCE, SET, INTEGER, NULL } = asn1.Type;
const ROUNDS = 2048;
type Node = forge.asn1.Asn1;

/** Forge's own writer takes RSA keys only. */
export function pkcs12Of({ cert, key }: Identity, passphrase: string): Buffer {
  const shrouded = createPrivateKey(key).export({ type: 'pkcs8', format: 'der', cipher: 'aes-256-cbc', passphrase });
  // Java and Windows pair a key with its certificate by this.
  const pairing = node(SET, [node(SEQUENCE, [oid('localKeyId'), node(SET, [node(OCTETSTRING, '\x01')])])]);
  const certificate = typed('x509Certificate', node(OCTETSTRING, new X509Certificate(cert).raw.toString('binary')));
  const bags = [
    typed('certBag', certificate, pairing),
    typed('pkcs8ShroudedKeyBag', asn1.fromDer(shrouded.toString('binary')), pairing),
  ];
  const safe = node(
    SEQUENCE,
    bags.map((bag) => asData(node(SEQUENCE, [bag]))),
  );
  const salt = randomBytes(8).toString('binary');
  const macKey = forge.pkcs12.generateKey(passphrase, forge.util.createBuffer(salt), 3, ROUNDS, 20).getBytes();
  const mac = createHmac('sha1', Buffer.from(macKey, 'binary')).update(bytesOf(safe), 'binary').digest('binary');
  const digest = node(SEQUENCE, [node(SEQUENCE, [oid('sha1'), node(NULL, '')]), node(OCTETSTRING, mac)]);
  const whole = node(SEQUENCE, [
    integer(3),
    asData(safe),
    node(SEQUENCE, [digest, node(OCTETSTRING, salt), integer(ROUNDS)]),
  ]);
  return Buffer.from(bytesOf(whole), 'binary');
}

function node(type: forge.asn1.Type, value: string | Node[]): Node {
  return asn1.create(asn1.Class.UNIVERSAL, type, Array.isArray(value), value);
}

function oid(name: string): Node {
  return node(OID, asn1.oidToDer(pki.oids[name] ?? '').getBytes());
}

function integer(value: number): Node {
  return node(INTEGER, asn1.integerToDer(value).getBytes());
}

function typed(name: string, content: Node, ...more: Node[]): Node {
  return node(SEQUENCE, [oid(name), asn1.create(asn1.Class.CONTEXT_SPECIFIC, 0, true, [content]), ...more]);
}

function asData(content: Node): Node {
  return typed('data', node(OCTETSTRING, bytesOf(content)));
}

function bytesOf(content: Node): string {
  return asn1.toDer(content).getBytes();
}
