import ts from 'typescript'
import { describe, expect, test } from 'vitest'
import * as playground from 'tagpipe/go-playground'
import * as v from 'tagpipe'
import { programOf } from '../type-cost/program.js'

// What an editor shows, under the strictest settings that a user may have.

/** Each is refused at run time too. */
const mistakes: Record<string, string> = {
  "tag('required,emial')": "unknown rule 'emial'",
  "tag('required,email|ulr=1')": "unknown rule 'ulr'",
  "tag('max=3|ulr')": "unknown rule 'ulr'",
  "tag('dive=1')": 'dive takes no param',
  "tag('required, email')": "Go allows no space in ' email'",
  "tag('required,,email')": 'a rule is missing',
  "tag('required,')": 'a rule is missing',
  "tag('required,-')": '- skips a field, and must stand alone',
  "tag('omitempty|email')": 'omitempty takes no param, and cannot be one of the alternatives',
  "tag('file')": "the rule 'file' must be supplied",
  "v.object({ a: v.string().pipe(tag('eqfield=b')) })": "there is no field 'b'",
  "goType('[]*strnig')": "unknown type 'strnig'",
  "struct({ A: ['map[Key]int'] })": "unknown type 'Key'",
  "struct({ A: ['[]Adress', 'json:\"a\"'] }, { types: { Address } })": "unknown type 'Adress'",
  "struct({ A: ['Nope', '', 'embedded'] })": "unknown type 'Nope'",
  "struct({ A: ['string', 'required'] })": 'a struct tag is made of key:',
  'struct({ A: [\'[]string\', \'json:"a" validate:"dive,emial"\'] })': "unknown rule 'emial'",
  'struct({ A: [\'string\', \'json:"a" db:"a" validate:"emial"\'] })': "unknown rule 'emial'",
  "struct({ A: ['int', 'validate:\"max=3|eqfield=B\"'] })": "there is no field 'B'",
  "struct({ Password: ['string'], B: ['string', 'validate:\"eqfield=Pasword\"'] })":
    "there is no field 'Pasword'",
  "struct({ A: ['int'], B: ['int', 'validate:\"required_if=A 1 Knd 2\"'] })": "there is no field 'Knd'",
  "struct({ A: ['int'], B: ['int', 'validate:\"excluded_with=A C\"'] })": "there is no field 'C'",
  "struct({ A: ['*Address'], B: ['string', 'validate:\"nefield=A.Cty\"'] }, { types: { Address } })":
    "there is no field 'A.Cty'",
  "struct({ Address: ['Address', '', 'embedded'], B: ['string', 'validate:\"nefield=Cty\"'] }, { types: { Address } })":
    "there is no field 'Cty'",
  "create({ tagName: 'binding' }).struct({ A: ['int', 'binding:\"evn\"'] })": "unknown rule 'evn'",
}

const hovers: Record<string, string> = {
  'v.TypeOf<typeof User>': '{ role: "user" | "admin"; age: number | null; homes: { city: string; }[]; }',
  'v.InputOf<typeof Address>': '{ city?: string | null; }',
  'v.TypeOf<typeof Shop>': '{ Name: string; city?: string; }',
}

const source = `import * as v from 'tagpipe'
import { create, goType, struct, tag } from 'tagpipe/go-playground'
const Address = struct({ City: ['*string', 'json:"city" validate:"required"'] })
const User = struct(
  {
    Role: ['string', 'json:"role" validate:"oneof=user admin"'],
    Age: ['*uint8', 'json:"age"'],
    Homes: ['[]Address', 'json:"homes" validate:"required,dive"'],
  },
  { types: { Address } },
)
const Shop = struct({ Name: ['string'], Address: ['*Address', '', 'embedded'] }, { types: { Address } })
create({ tagname: 'binding' })
${Object.keys(mistakes).join('\n')}
${Object.keys(hovers)
  .map((type, i) => `type Hover${i} = ${type}`)
  .join('\n')}`

describe.runIf(process.env.TAGPIPE_COMPILE !== 'eager')('in an editor', () => {
  const { program, file, errors } = programOf(source, {
    exactOptionalPropertyTypes: true,
    noUncheckedIndexedAccess: true,
  })
  const messagesAt = (code: string) =>
    errors().flatMap(({ line, message }) => (line === code ? [message] : []))

  test.each(Object.entries(mistakes))('%s names its mistake', (code, sentence) => {
    expect(messagesAt(code)).toEqual([expect.stringContaining(sentence)])
    const names = { ...playground, v, Address: playground.struct({ City: ['string'] }) }
    const run = new Function(...Object.keys(names), code)
    expect(() => run(...Object.values(names))).toThrow(v.SchemaError)
  })

  test('a misspelt option is named', () => {
    expect(messagesAt("create({ tagname: 'binding' })")).toEqual([
      expect.stringContaining("unknown option 'tagname'"),
    ])
  })

  test('nothing else is an error', () => {
    expect(errors()).toHaveLength(Object.keys(mistakes).length + 1)
  })

  test('inferred types read as plain objects', () => {
    const checker = program.getTypeChecker()
    const shown = file.statements
      .filter(ts.isTypeAliasDeclaration)
      .map((alias) =>
        checker.typeToString(checker.getTypeAtLocation(alias), alias, ts.TypeFormatFlags.InTypeAlias),
      )
    expect(shown).toEqual(Object.values(hovers))
  })
})
