import { describe, expect, test } from 'vitest'
import { bundled, folderWith, generated, goFile } from './harness.js'

/** The files that a bundle of one schema has code of, which esbuild names in comments. */
const filesOf = async (folder: string, name: string): Promise<string> =>
  (await bundled(folder, name)).match(/^\/\/ .*\.[cm]?[jt]s$/gm)!.join('\n')

const SOURCE = goFile(`
import ("errors"; "regexp"; "time"; "github.com/go-playground/validator/v10")

var slug = regexp.MustCompile(~^(?i)[a-z]+$~)
var nested = regexp.MustCompile(~^(\\pL+)+$~)

func Register(v *validator.Validate) {
	v.RegisterValidation("slug", func(fl validator.FieldLevel) bool { return slug.Match([]byte(fl.Field().String())) })
	v.RegisterValidation("nested", func(fl validator.FieldLevel) bool { return nested.MatchString(fl.Field().String()) })
}

type Post struct { Slug string ~json:"slug" binding:"slug"~ }
type Range struct { From, To int; Unit string ~json:"unit"~ }
func (r Range) Validate() error {
	if r.From > r.To { return errors.New("it ends before it starts") }
	if !slug.MatchString(r.Unit) { return errors.New("the unit must match " + slug.String()) }
	return nil
}
type Local struct { Word string ~json:"word"~ }
func (l Local) Validate() error {
	word, err := regexp.Compile(~^[a-z]+$~)
	if err != nil { return err }
	if !word.MatchString(l.Word) { return errors.New("no word") }
	return nil
}
type Search struct { Text string ~form:"q"~ }
type Since struct { Day time.Time ~form:"day" time_format:"2006-01-02"~ }
type Stamped struct { At time.Time ~form:"at"~ }
type Costly struct { Word string ~json:"word" binding:"nested"~ }
type Holder struct { Inner Costly ~json:"inner"~ }
type Finder struct { Word string ~json:"word"~ }
func (f Finder) Validate() error {
	if slug.FindString(f.Word) == "" { return errors.New("no word") }
	return nil
}
type HoldsFinder struct { Inner Finder ~json:"inner" binding:"required"~ }
`)

describe('a bundle of one generated schema', async () => {
  const folder = folderWith({
    'go.mod': 'module app\nrequire github.com/gin-gonic/gin v1.12.0\n',
    'model.go': SOURCE,
  })
  const { stderr, exports } = await generated(folder, '. --requests')

  test.each(['Post', 'Range', 'Local'])(
    '%s has translated code, without the cross-field runner or re2js',
    async (name) => {
      const files = await filesOf(folder, name)
      expect(files).toMatch(/std\/validation/)
      expect(files).not.toMatch(/fields\/frame|re2js/)
    },
  )

  test('a native expression takes bytes, and is quoted as Go wrote it', () => {
    expect(exports.Post.decode({ slug: 'abc' })._tag).toBe('Right')
    expect(exports.Post.decode({ slug: 'a c' }).left).toMatchObject([{ code: 'slug', path: ['slug'] }])
    expect(['ab', 'a1'].map((word) => exports.Local.decode({ word })._tag)).toEqual(['Right', 'Left'])
    expect(exports.Range.decode({ unit: '1' }).left[0].message).toContain('must match ^(?i)[a-z]+$')
  })

  test('a query has the readers of its own fields', async () => {
    expect(await filesOf(folder, 'Search_query')).not.toMatch(/go-time|go-duration|parse-json/)
    expect(await filesOf(folder, 'Stamped_query')).not.toMatch(/go-time/)
    const files = await filesOf(folder, 'Since_query')
    expect(files).toMatch(/go-time/)
    expect(files).not.toMatch(/go-duration|parse-json/)
  })

  test('holds re2js just if the run says so', async () => {
    const named = /adds re2js.*: (.*)/.exec(stderr)![1]!.split(', ')
    expect(named.toSorted()).toEqual(['Costly', 'Finder', 'Holder'])
    for (const name of [...named, 'HoldsFinder'])
      expect((await filesOf(folder, name)).includes('re2js'), name).toBe(named.includes(name))
  })
})

test('a regexp tag of go-validator brings re2js only where it must, and is quoted as written', async () => {
  const source = goFile(`
type Light struct { Name string ~validate:"regexp=^(?i)[a-z]+$"~ }
type Heavy struct { Name string ~validate:"regexp=^\\\\p{Greek}+$"~ }`)
  const folder = folderWith({ 'model.go': source })
  const { stderr, exports } = await generated(folder, '. --dialect go-validator')
  expect(stderr).toMatch(/adds re2js.* 1 schema: Heavy\n/)
  expect(await filesOf(folder, 'Light')).not.toMatch(/re2js/)
  expect(exports.Light.decode({ Name: 'Ann' })._tag).toBe('Right')
  expect(exports.Light.decode({ Name: 'A1' }).left).toMatchObject([
    { code: 'pattern', params: { pattern: '^(?i)[a-z]+$' }, message: 'must match /^(?i)[a-z]+$/' },
  ])
})
