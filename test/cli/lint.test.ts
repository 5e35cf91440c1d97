import { describe, expect, it } from 'vitest'
import { folderWith, goFile, tagpipe } from './harness.js'

const lint = (source: string, flags = '', streams = {}) =>
  tagpipe(folderWith({ 'a.go': goFile(source) }), `lint . ${flags}`, streams)

const AROUND = `import ("time"; "example.com/lib")
type Item struct { Name string ~validate:"required"~ }
type Wrapper struct { Item }
type Plain struct { Name string }
type Level int
func (l *Level) UnmarshalJSON([]byte) error { return nil }
func init() { v.RegisterValidation("ours", ours); v.RegisterAlias("short", "max=3") }
type A struct {
  Kind string
  UserID int ~json:"-"~
`

const findingsOf = async (field: string) =>
  JSON.parse((await lint(`${AROUND}X ${field}\n}`, '--format json')).stdout)

describe('lint', () => {
  it.each([
    ['string ~validate:"requierd"~', 'unknown-rule', 'did you mean "required"?'],
    ['string ~validate:"required, email"~', 'bad-rule', 'did you mean "email"?'],
    ['string ~validate:"required,"~', 'bad-rule', 'correct or remove the rule'],
    ['int ~binding:"min=ten"~', 'bad-rule', 'correct or remove the rule'],
    ['string ~validate:required~', 'malformed-tag', 'write validate:"required"'],
    ['string ~json:"x",validate:"required"~', 'malformed-tag', 'put a space in its place'],
    ['string ~validate:"eqfield=kind"~', 'missing-field', 'did you mean "Kind"?'],
    ['[]string ~validate:"email"~', 'wrong-type', 'put dive before it to judge the items'],
    ['bool ~validate:"min=1"~', 'wrong-type', "remove the rule, or change the field's type"],
    ['Level ~validate:"lowercase"~', 'wrong-type', "remove the rule, or change the field's type"],
    ['Item ~validate:"dive"~', 'wrong-type', "remove the rule, or change the field's type"],
  ])('finds the error in %s', async (field, code, mend) => {
    expect(await findingsOf(field)).toMatchObject([{ severity: 'error', code, mend }])
  })

  it.each([
    ['string ~validate:"min=5,max=2"~', 'nothing satisfies both min=5 and max=2'],
    ['int ~validate:"gt=1,lt=2"~', 'nothing satisfies both gt=1 and lt=2'],
    ['float64 ~validate:"gt=1,lte=1"~', 'nothing satisfies both gt=1 and lte=1'],
    ['uint8 ~validate:"min=256"~', 'no uint8 satisfies min=256'],
    ['[2]int ~validate:"len=3"~', 'no [2]int satisfies len=3'],
    ['string ~validate:"required,max=0"~', 'nothing satisfies both required and max=0'],
    ['[]*int ~validate:"max=1,dive,eq=2,gte=3"~', 'nothing satisfies both eq=2 and gte=3'],
    ['time.Duration ~validate:"min=1h,max=59m"~', 'nothing satisfies both min=1h and max=59m'],
    [
      'string ~validate:"oneof=red green,max=2"~',
      'no value of oneof=red green is within the bounds of this field',
    ],
  ])('finds that nothing satisfies %s', async (field, message) => {
    expect(await findingsOf(field)).toMatchObject([{ severity: 'error', code: 'unsatisfiable', message }])
  })

  it.each([
    ['[]Item', 'missing-dive', 'add a tag with dive'],
    ['map[string][]*Wrapper ~validate:"required"~', 'missing-dive', 'add dive,dive at the end of the tag'],
    ['bool ~binding:"required"~', 'required-bool', 'make it a *bool, or write eq=true if only true will do'],
    ['string ~validate:"required_if=Kind a,email"~', 'missing-omitempty', 'put omitempty before email'],
  ])('warns of %s', async (field, code, mend) => {
    expect(await findingsOf(field)).toMatchObject([{ severity: 'warning', code, mend }])
  })

  it.each([
    'string ~validate:"ours,short,file"~',
    'float64 ~validate:"gt=1,lt=2"~',
    'string ~validate:"min=5|max=2,eq=12,max=3"~',
    '[]int ~validate:"min=5,dive,max=2"~',
    'map[string]int ~validate:"dive,keys,min=5,endkeys,max=2"~',
    '*string ~validate:"required,max=0"~',
    'int ~validate:"gtfield=UserID"~',
    '[]Item ~validate:"dive"~',
    '[]Item ~validate:"-"~',
    '[]Plain',
    '*bool ~validate:"required"~',
    'string ~validate:"required_if=Kind a,omitempty,email"~',
    'string ~validate:"required_if=Kind a,max=5"~',
    'lib.Thing ~validate:"min=1,email"~',
  ])('has nothing against %s', async (field) => expect(await findingsOf(field)).toEqual([]))

  it('prints the place and the mend, also for a struct inside a function', async () => {
    expect(
      await lint(
        'func handle() {\n\tvar body struct {\n\t\tMail string ~json:"mail" binding:"required,emial"~\n\t}\n}',
      ),
    ).toEqual({
      code: 1,
      stdout: 'a.go:4:46: error: unknown rule "emial"; did you mean "email"?\n',
      stderr: '1 error and 0 warnings in 1 file\n',
    })
  })

  it('fails on a warning only with --strict', async () => {
    const source = 'type A struct { B bool ~validate:"required"~ }'
    expect([(await lint(source)).code, (await lint(source, '--strict')).code]).toEqual([0, 1])
  })

  it('has colours on request, and none under NO_COLOR', async () => {
    const source = 'type A struct { B bool ~validate:"odd"~ }'
    expect((await lint(source, '', { env: { FORCE_COLOR: '1' } })).stdout).toContain('\x1b[31merror')
    expect((await lint(source, '', { env: { FORCE_COLOR: '1', NO_COLOR: '1' } })).stdout).not.toContain(
      '\x1b',
    )
  })
})

describe('usage', () => {
  const folder = folderWith({ 'a.go': goFile('type A struct{}') })

  it.each(['', 'generate', 'check', 'lint'])('"%s --help" has examples', async (command) => {
    expect(await tagpipe(folder, `${command} --help`)).toMatchObject({
      code: 0,
      stdout: expect.stringContaining('Examples:'),
    })
  })

  it('--version', async () =>
    expect(await tagpipe(folder, '--version')).toEqual({ code: 0, stdout: '1.2.3\n', stderr: '' }))

  it.each([
    ['', 'Usage:'],
    ['genrate .', 'Did you mean generate?'],
    ['generate', "missing required argument 'source'"],
    ['generate . --check', '--check needs --out'],
    ['generate . --out .', 'is not one'],
    ['generate . --dialect gin', 'Allowed choices are go-playground'],
    ['check . a.json', '--type'],
    ['check . --type A', 'and then the data files'],
    ['check . --type A --max-record-size big -', 'such as 512KB'],
  ])('"%s" is wrong', async (line, message) => {
    expect(await tagpipe(folder, line)).toEqual({
      code: 2,
      stdout: '',
      stderr: expect.stringContaining(message),
    })
  })
})
