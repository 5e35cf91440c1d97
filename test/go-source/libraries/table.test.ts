import { describe, expect, it } from 'vitest'
import {
  describedPackage,
  libraryAt,
  libraryType,
  roleOf,
  standInPackage,
} from '../../../interop/go-source/libraries/index.js'
import { STD_PACKAGES } from '../../../interop/go-source/libraries/std-declarations.js'
import { LIBRARIES } from '../../../interop/go-source/libraries/table.js'
import { codeOf } from '../../../interop/go-source/syntax/parse.js'
import { nodesIn } from '../../../interop/go-source/syntax/walk.js'
import { Checker, qualifiedName } from '../../../interop/go-source/types/checker.js'
import { typeText } from '../../../interop/go-source/types/type-text.js'
import { errorsOf, parsed } from '../syntax/outline.js'

const VALIDATOR = 'github.com/go-playground/validator/v10'

const PATHS = [
  ...LIBRARIES.flatMap(({ path }) => (typeof path === 'string' ? path : [])),
  VALIDATOR,
  'github.com/oapi-codegen/runtime/types',
]

function callsIn(imports: string, body: string) {
  const file = parsed(`package p\nimport (${imports})\nfunc f() {\n${body}\n}`)
  const checker = new Checker((_, path) => describedPackage(path))
  return nodesIn(codeOf(file.declarations[0]!))
    .filter((node) => node.kind === 'call')
    .map((call) => ({ callee: checker.calleeOf(call, file), type: typeText(checker.typeOf(call, file)) }))
}

describe('the table of libraries', () => {
  it('holds Go that parses', () => {
    const files = PATHS.flatMap((path) => [describedPackage(path), standInPackage(path)]).flatMap(
      (each) => each?.files ?? [],
    )
    expect(files.length).toBeGreaterThan(40)
    expect(files.flatMap(errorsOf)).toEqual([])
  })

  it('shows the checker no empty struct, and nothing that only tagpipe/go/std has', () => {
    const texts = PATHS.map((path) => describedPackage(path)?.files[0]!.source.text ?? '')
    expect(texts.filter((text) => /struct ?\{ *\}|\b(?:zero T|now Time)\b/.test(text))).toEqual([])
    expect(STD_PACKAGES.time).toContain('func Since(t Time, now Time) Duration')
  })

  it('adds up the rows that match a path', () => {
    expect(libraryAt('github.com/labstack/echo/v4')).toMatchObject({
      binder: 'echo',
      registersNoRules: true,
      types: { Map: {} },
    })
    expect(libraryAt('example.com/other')).toEqual({ path: 'example.com/other' })
    expect(libraryType({ path: 'time', name: 'constructor' })).toBeUndefined()
  })

  it.each(['shopspring/decimal', 'alpacahq/alpacadecimal', 'govalues/decimal', 'quagmt/udecimal'])(
    'knows the decimal of %s',
    (module) => {
      expect(libraryType({ path: `github.com/${module}`, name: 'Decimal' })).toMatchObject({
        is: 'decimal',
        json: {},
      })
    },
  )

  it("lets the checker follow the validator's calls", () => {
    const calls = callsIn(
      `check "${VALIDATOR}"`,
      'v := check.New(check.WithRequiredStructEnabled()); v.Struct(1)',
    )
    expect(calls.map(({ callee, type }) => [qualifiedName(callee), type])).toEqual([
      [`${VALIDATOR}.New`, '*validator.Validate'],
      [`${VALIDATOR}.WithRequiredStructEnabled`, 'validator.Option'],
      [`${VALIDATOR}.Validate.Struct`, 'error'],
    ])
  })

  it('knows a JSON decoder by its package, and not by its name', () => {
    const calls = callsIn(
      'json "encoding/xml"; fast "github.com/goccy/go-json"',
      'json.Unmarshal(nil, nil); fast.Unmarshal(nil, nil)',
    )
    expect(calls.map(({ callee }) => roleOf(callee))).toEqual([undefined, 'unmarshalsJson'])
  })
})
