/** The explanations of the diagnostics that no `Rule` reports, for docs/rules.md. */
export const GRAMMAR_CODES: Readonly<Record<string, string>> = {
  'xml/bare-ampersand': 'In XML, `&` starts a reference. A plain one is written `&amp;`.',
  'xml/bare-bracket': 'In text, `<` is written `&lt;`, and `]]>` is written `]]&gt;`.',
  'xml/broken-namespace':
    'A namespace is compared letter by letter, so a line break or a space from a printed page makes it another one.',
  'xml/comment': 'A comment cannot hold two hyphens in a row, so it cannot hold a punycode name or another comment.',
  'xml/curly-quote':
    'Word processors and PDFs curl quotes. Around an attribute’s or a directive’s value, only `"` and `\'` will do.',
  'xml/declaration': 'The XML declaration takes `version`, `encoding` and `standalone`, in that order and in quotes.',
  'xml/doctype': 'A DOCTYPE can name files and addresses, and can expand without bound, so none is read.',
  'xml/duplicate-attribute': 'An element can have each attribute once.',
  'xml/encoding':
    'The bytes are not in the encoding that the file declares. It is not sent, since letters would arrive garbled.',
  'xml/extra-root': 'An `.xml` file holds one frame. An `.eppx` file holds any number.',
  'xml/forbidden-character':
    'XML 1.0 cannot carry control characters other than tab and line ends, not even as references.',
  'xml/invisible-character':
    'A no-break or zero-width space or a soft hyphen came with pasted text. It is an error in and between tags, and a warning in a value.',
  'xml/ligature':
    'PDFs join letters such as `fi` into one character. It is an error in a tag, and a warning in a value.',
  'xml/line-prefix':
    'RFCs and logs start each line with `C:` or `S:`. The fix removes these, and an RFC’s page breaks.',
  'xml/malformed': 'The text is not well-formed, for a reason that has no code of its own.',
  'xml/malformed-attribute': 'An attribute is `name="value"`, with straight quotes and a space before it.',
  'xml/malformed-tag': 'A start tag holds a name and attributes; an end tag only the name.',
  'xml/mismatched-end-tag': 'An end tag repeats its start tag’s name exactly, with its prefix and case.',
  'xml/no-root': 'The file holds no element.',
  'xml/pasted-surroundings':
    'A Markdown code fence, a length header, or a closing NUL or Ctrl-Z was saved with the frame.',
  'xml/text-outside-root': 'Only comments, directives and the declaration may stand around a frame.',
  'xml/too-deep': 'Elements nest deeper than the limit. Real frames need about ten levels.',
  'xml/too-large': 'The file or frame is larger than the limit.',
  'xml/too-many-findings': 'The file has more findings than are shown. This is an error if any hidden one is.',
  'xml/too-many-parts':
    'The file or frame has more elements, attributes, frames, directives or variables than the limit.',
  'xml/typographic-dash':
    'Typesetting turns `-` into a dash. It is an error in a tag, and a warning in a name or an id.',
  'xml/unclosed-element': 'Every start tag needs an end tag, or must end in `/>`.',
  'xml/undeclared-prefix': 'A prefix means nothing until `xmlns:prefix="…"` binds it, on the element or one around it.',
  'xml/unfinished-tag': 'A tag lacks its closing `>`.',
  'xml/unknown-entity': 'HTML’s named characters, such as `&nbsp;` and `&auml;`, do not exist in XML.',
  'xml/unmatched-end-tag': 'An end tag has no start tag.',
  'xml/unterminated': 'A comment, CDATA section, declaration or directive never ends.',
  'schema/broken-schema':
    'An XSD file under `schemas` in the configuration cannot be read or compiled, so frames are checked without it.',
  'schema/conflict': 'The schema offers a choice here, and the frame holds more than one of the alternatives.',
  'schema/invalid': 'The schema refuses this for a reason that has no code of its own.',
  'schema/missing-attribute': 'The schema requires an attribute that is not there.',
  'schema/missing-element': 'The schema requires a child that is not there.',
  'schema/order':
    'EPP fixes the order of elements. Inside Ficora’s payloads this is only a hint, since that registry seems to take any order.',
  'schema/too-many': 'An element occurs more often than the schema allows.',
  'schema/unexpected-text': 'The element holds other elements, or nothing, rather than text.',
  'schema/unknown-attribute': 'The schema gives the element no such attribute.',
  'schema/unknown-element':
    'The schema has no such element in this parent. Names are case-sensitive, and the prefix counts.',
  'schema/unknown-namespace':
    'There is no schema for this namespace. In standard EPP and in responses that is a warning: list the extension’s XSD under `schemas` in the configuration to have it checked. NASK, FRED and Ficora refuse a command that uses one.',
  'schema/value': 'A value has the wrong form or length, or is not among those allowed.',
  'rule/configuration':
    '`epp.config.json` or the setting `epp.profiles` has a mistake. Frames are checked without it, and are not sent. An unknown name under `rules` is only reported.',
  'rule/root':
    'A frame’s root is `epp`. The schemas also take a part by itself, such as `domain:delete`, but no registry does.',
  'rule/directive':
    'An `<?epp …?>` directive or its opening is misspelt, or it is misplaced, lacks an argument, or holds an XPath that is not valid. This cannot be turned off.',
  'rule/built-in-variable':
    'A variable that starts with `$` is not one of the built-in ones, or has the wrong argument. This cannot be turned off.',
  'rule/undefined-variable':
    'No `set`, earlier `capture` or profile gives this variable a value, or the environment lacks it. Unless the call that sends it has one, a run stops before its first frame.',
  'rule/empty-variable':
    'A `{{$env NAME}}` is set, but empty, as a missing secret is in many CI systems. It stops a run that changes production, unless that is forced.',
  'rule/unknown-profile': 'A `use` directive names a profile that the configuration does not have.',
  'rule/xpath-prefix': 'An XPath names an element without a prefix. It then looks in no namespace, and finds nothing.',
  'rule/retired-namespace':
    'A poll message is in a version of the registry’s namespace that is no longer in use, so its content is not checked.',
  'edit/not-possible':
    'In [an object that is being edited](objects.md), something that no update can bring about. The message names the ' +
    'command that can, if there is one.',
  'edit/note': 'In an object that is being edited, something to mind about the update that it leads to.',
  'send/dialect-mismatch':
    'The frame is in another dialect than its profile, and is held back. It is a warning unless `--profile` or a `use` names that profile, since a send may name another.',
  'send/directive': 'A `repeat` reaches past the end of the file, or into another loop. Nothing is sent.',
  'send/hang-up': 'The registry would close the connection without an answer, so the frame is held back.',
  'send/masked-secret': 'The frame was copied from masked output. Sending it would make `********` a password.',
  'send/no-frame': 'The file holds no frame to send.',
  'send/not-practice':
    'A control can go to a practice registry only, so nothing is sent. It is a warning unless `--profile` or a `use` names the profile.',
  'send/variable-value': 'A variable’s value holds a character that XML cannot carry. Nothing is sent.',
};
