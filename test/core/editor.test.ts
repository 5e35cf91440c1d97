import { fileURLToPath } from 'node:url'
import ts from 'typescript'
import { expect, test } from 'vitest'

// What an editor shows, asked of the language service, under the strictest settings that a user may have.

const hovers: Record<string, string> = {
  'type User = v.TypeOf<typeof Signup>':
    'type User = { name: string; age?: number; role: "user" | "admin"; tags: string[]; }',
  'type Form = v.InputOf<typeof Signup>':
    'type Form = { name: string; age?: number | undefined; role?: "user" | "admin" | undefined; tags: string[]; }',
  "const Patch = v.decodeOrThrow(v.partial(v.pick(Signup, ['name'])))({})": 'const Patch: { name?: string; }',
  'const Port = v.numberFromString().pipe(v.min(1))': 'const Port: v.Schema<number, string, unknown>',
  'const rule = v.trim()': 'const rule: v.TextFilter<"trim">',
}

const errors: Record<string, string> = {
  'v.boolean().pipe(v.min(1))': "Type 'boolean' is not assignable to type 'number | bigint |",
  'v.int().pipe(v.trim())': "Type 'number' is not assignable to type 'string'",
  "v.object({ password: text, confirm: text.pipe(v.eqField('pasword')) })": "there is no field 'pasword'",
  "v.object({ vat: text.pipe(v.requiredIf({ knd: 'company' })) })": "there is no field 'knd'",
  "v.extend(Signup, { x: text.pipe(v.when({ role: 'root' }, v.min(1))) })":
    "field 'role' never has the type or value",
  "v.int().pipe(v.withDefault('1'))": 'the default is not of this type',
  "v.pick(Signup, ['nmae'])": `is not assignable to type '"name" | "age" | "role" | "tags"'`,
}

const sound = [
  'const exact: v.Schema<{ age?: number }> = v.object({ age: v.optional(v.int()) })',
  'const loose: v.Schema<{ age?: number | undefined }> = exact',
  'Signup.decode({}, { trigger: undefined, errors: undefined })',
  "text.pipe(v.check(Boolean, { message: undefined }), v.on('create', v.min(1)), v.anyOf(v.len(1), v.len(3)))",
]

const source = `import * as v from '../../src/index.js'
const text = v.string()
const Signup = v.object({
  name: text,
  age: v.optional(v.int()),
  role: v.literal('user', 'admin').pipe(v.withDefault('user')),
  tags: v.array(text),
})
${[...Object.keys(hovers), ...Object.keys(errors), ...sound].join('\n')}`

const file = fileURLToPath(new URL('open-in-editor.ts', import.meta.url)).replaceAll('\\', '/')
const service = ts.createLanguageService({
  ...ts.sys,
  useCaseSensitiveFileNames: () => true,
  getCompilationSettings: () => ({
    strict: true,
    exactOptionalPropertyTypes: true,
    module: ts.ModuleKind.NodeNext,
    lib: ['lib.es2023.d.ts'],
    types: [],
  }),
  getDefaultLibFileName: ts.getDefaultLibFilePath,
  getScriptFileNames: () => [file],
  getScriptVersion: () => '1',
  getScriptSnapshot: (name) =>
    ts.ScriptSnapshot.fromString(name === file ? source : (ts.sys.readFile(name) ?? '')),
})

function errorsOn(line: string): string[] {
  const from = source.indexOf(line)
  return service
    .getSemanticDiagnostics(file)
    .filter(({ start = 0 }) => start >= from && start < from + line.length)
    .map(({ messageText }) => ts.flattenDiagnosticMessageText(messageText, '\n'))
}

test.each(Object.entries(hovers))('%s is spelt out', (line, expected) => {
  const info = service.getQuickInfoAtPosition(file, source.indexOf(line) + line.indexOf(' ') + 1)
  expect(ts.displayPartsToString(info?.displayParts).replace(/\s+/g, ' ')).toBe(expected)
})

test.each(Object.entries(errors))('%s is one error that names the mistake', (line, expected) => {
  expect(errorsOn(line)).toEqual([expect.stringContaining(expected)])
})

test.each(sound)('%s compiles with exactOptionalPropertyTypes', (line) => expect(errorsOn(line)).toEqual([]))
