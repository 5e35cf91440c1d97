import { describe, expect, it } from 'vitest'
import { folderWith, goFile, tagpipe } from '../cli/harness.js'
import { fieldsWith, TRAPS } from './traps.js'

async function findingsIn(files: Record<string, string>, flags = '') {
  const sources = Object.entries(files).map(([path, text]) => [
    path,
    path === 'go.mod' ? text : goFile(text, path.includes('/') ? path.split('/')[0] : 'model'),
  ])
  return JSON.parse(
    (await tagpipe(folderWith(Object.fromEntries(sources)), `lint ./... --format json ${flags}`)).stdout,
  )
}

const findingsOf = (field: string, version?: string) =>
  findingsIn(
    {
      'a.go': `import "time"\ntype S struct {\n${fieldsWith(field)
        .map(([name, type, tag]) => `${name} ${type} ~${tag}~`)
        .join('\n')}\n}`,
    },
    version ? `--validator-version ${version}` : '',
  )

describe('traps', () => {
  it.each(TRAPS)('%s: %s', async (code, field, mend, _go, _body, mended, version) => {
    expect(await findingsOf(field, version)).toMatchObject([{ severity: 'warning', code, mend }])
    expect(await findingsOf(mended, version)).toEqual([])
  })

  it.each([
    'string omitempty,excluded_with=Kind',
    'string omitnil,required_if=Kind a',
    '[]string omitempty,dive,required_with=Kind',
    'string required_unless=Kind a|required_unless=Kind b',
    'string required_without=Kind|required_without=Other',
    'string required_without=Kind Other',
    'string required_with=Other,eqfield=Other',
    'string required_if=Kind a,ascii,max=5',
    'int required_if=Kind a,oneof=0 1,gte=0',
    'string required_if=Kind a,eq=|email',
    'string eqfield=Other',
    'time.Time gtfield=Start',
    '*string required,max=9',
    '*string omitempty,required,email',
    '*int required,min=0',
    '[]int required,min=0',
    'int required,min=0,ne=0',
    'int required,max=5',
  ])('has nothing against %s', async (field) => expect(await findingsOf(field)).toEqual([]))

  it('says how to list the values of required_if', async () =>
    expect(await findingsOf('string required_if=Kind a|b')).toMatchObject([
      { code: 'condition-in-alternatives', mend: 'write required_if=Kind a,required_if=Kind b' },
      { code: 'unknown-rule' },
    ]))

  it('takes a comment or minLength as the sign that text must not be empty', async () => {
    const fields =
      '// Must not be blank.\nA *string ~binding:"required"~\nB *string ~binding:"required" minLength:"1"~\n// May be empty.\nC *string ~binding:"required"~'
    const found = await findingsIn({ 'a.go': `type S struct {\n${fields}\n}` })
    expect(found.map(({ code, line }) => [code, line])).toEqual([
      ['required-pointer-text', 4],
      ['required-pointer-text', 5],
    ])
  })
})

describe('missing-dive', () => {
  const undived = async (files: Record<string, string>) =>
    (await findingsIn({ 'go.mod': 'module example.com/m\n', ...files })).map(({ message }) =>
      message.split(' ').at(-1),
    )
  const ITEM = 'type Item struct { Name string ~validate:"required"~ }\n'

  it('leaves responses and ORM models alone', async () => {
    const source = `import "gorm.io/gorm"\n${ITEM}type ListResponse struct { ID int ~validate:"required"~; A []Item }
type Row struct { B []Item ~gorm:"foreignKey:ID"~ }
type User struct {\n gorm.Model\n C []Item\n}
type Order struct { D []Item }`
    expect(await undived({ 'a.go': source })).toEqual(['D'])
  })

  it('follows what handlers bind or validate, and what that holds', async () => {
    const types = `${ITEM}type Listing struct { A []Item }
type Basket struct { B []Item; Part *Part }
type Part struct { C map[string]Item }
type Row struct { D []Item ~gorm:"many2many:x"~ }
type Ruled struct { ID int ~validate:"gt=0"~; E []Item }`
    const handlers = `import api "example.com/m/types"
func add(c *Context) { b := &api.Basket{}; c.ShouldBindJSON(b); c.JSON(200, api.Listing{}) }
func save(ctx Context, row *api.Row) error { return v.StructCtx(ctx, row) }
func local(c *Context) {
  var body struct { F []api.Item }
  var answer struct { G []api.Item }
  type patch struct { H []api.Item }
  p := new(patch)
  c.Bind(&body)
  c.Bind(p)
  c.JSON(200, answer)
}`
    expect((await undived({ 'types/a.go': types, 'web/a.go': handlers })).join('')).toBe('BCDEFH')
  })
})
