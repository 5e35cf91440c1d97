import { fileURLToPath } from 'node:url'
import { describe, expect, test } from 'vitest'
import { allExamples, type Example, examplesIn } from './examples.js'
import { run } from './run.js'
import { typeCheck } from './type-check.js'

const root = fileURLToPath(new URL('../..', import.meta.url))
const fenced = (code: string, info = 'ts'): string => `\`\`\`${info}\n${code}\n\`\`\`\n`
const sample = (code: string): Example => examplesIn('sample.md', fenced(code))[0]!

const examples = allExamples(root)
const mistyped = sample("import * as v from 'tagpipe'\nv.boolean().pipe(v.min(1))")
let errorsOf: ReturnType<typeof typeCheck> | undefined
const typeErrors = (example: Example): string[] =>
  (errorsOf ??= typeCheck(root, [...examples, mistyped]))(example)

for (const example of examples) {
  describe(`${example.page}:${example.line}`, () => {
    test('compiles', () => expect(typeErrors(example)).toEqual([]))
    test('runs, with the results that it states', () => run(root, example))
  })
}

describe('the checker itself', () => {
  test('finds a type error, at its line on the page', () => {
    expect(typeErrors(mistyped)).toEqual([expect.stringMatching(/^sample\.md:3: /)])
  })

  test.each([
    '1 + 1 // => 2',
    '1 + 1; // => 2',
    'const two = 1 + 1 // => 2\ntwo\n// => 2\n// Prose.\n;[two] // => [2]',
    'await Promise.resolve({ a: [1] })\n// => {\n//   a: [1],\n// }',
    "'a\\nb'\n// => `a\n// b`",
    "'ab'\n// =>\n// 'a' +\n// 'b'",
    "import * as v from 'tagpipe'\nv.literal() // throws SchemaError: literal needs",
    "import * as E from 'fp-ts/lib/Either.js'\nimport { int } from 'tagpipe'\nint().decode(1) // => E.right(1)",
  ])('passes %j', (code) => run(root, sample(code)))

  test.each([
    ['1 + 1 // => 3', 'sample.md:2'],
    ['const two = 2 // => 3', 'sample.md:2'],
    ['[1]\n// => [\n//   2,\n// ]', 'sample.md:3'],
    ['1 // => one or two', 'not an expression'],
    ['[1, // => 1\n2]', 'nothing checks it'],
    ['if (false) {\n1 // => 1\n}', 'never reached'],
    ['1 // throws TypeError', 'sample.md:2'],
  ])('fails %j', (code, message) => expect(run(root, sample(code))).rejects.toThrow(message))

  test('joins continued blocks, and lets none be skipped', () => {
    const page = `${fenced('const a = 1')}Text.\n${fenced('npm test', 'sh')}${fenced('a', 'ts continued')}`
    expect(examplesIn('sample.md', page)).toEqual([
      { page: 'sample.md', line: 1, source: `\nconst a = 1${'\n'.repeat(7)}a` },
    ])
    expect(() => examplesIn('sample.md', fenced('a', 'ts skip'))).toThrow('takes no flag')
  })
})
