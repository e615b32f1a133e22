import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { validateXML } from 'xmllint-wasm';
import { folderWith, keyloom } from '../support/cli.ts';

const attributes = (required, optional) =>
  [
    ...required.map((name) => `<xs:attribute name="${name}" use="required"/>`),
    ...optional.map((name) => `<xs:attribute name="${name}"/>`),
  ].join('');
const element = (name, children, attributeList, isMixed = false) =>
  `<xs:element name="${name}"><xs:complexType mixed="${isMixed}">
    <xs:choice minOccurs="0" maxOccurs="unbounded">${children}</xs:choice>${attributeList}
  </xs:complexType></xs:element>`;

/** What Jenkins's xUnit plugin requires and allows of the elements that we write. */
const failure = element('failure', '', attributes([], ['type', 'message']), true);
const testcase = element('testcase', failure, attributes(['name'], ['time', 'classname']));
const testsuite = element(
  'testsuite',
  testcase,
  attributes(['name', 'tests', 'failures', 'errors'], ['time']),
);
const testsuites = element(
  'testsuites',
  testsuite,
  attributes([], ['name', 'tests', 'failures', 'errors', 'time']),
);
const schema = `<xs:schema xmlns:xs="http://www.w3.org/2001/XMLSchema">${testsuites}</xs:schema>`;

it("a JUnit report is valid by Jenkins's rules, whatever the tests are called", async () => {
  const scenarios = [
    { name: 'passes <&"\x07', system: 'pi', steps: [{ wait: '1ms' }] },
    { name: 'fails ]]>', system: 'pi', steps: [{ expect: { contains: '<nothing>' } }] },
  ];
  const folder = folderWith({ 'a.json': JSON.stringify(scenarios) });
  expect(keyloom(['test', 'a.json', '--junit', 'r.xml'], folder).status).toBe(1);
  const xml = readFileSync(join(folder, 'r.xml'), 'utf8');
  expect((await validateXML({ xml, schema })).errors).toEqual([]);
  expect((await validateXML({ xml: xml.replaceAll(' errors="0"', ''), schema })).valid).toBe(false);
});
