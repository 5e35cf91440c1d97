import { readFileSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { createConfig, lintFromString } from '@redocly/openapi-core'
import { Ajv2020 } from 'ajv/dist/2020.js'
import addFormats from 'ajv-formats'
import openapiTS, { astToString } from 'openapi-typescript'
import { describe, expect, it } from 'vitest'
import { schemasOf } from '../../interop/go-source/emit/openapi-schemas.js'
import { folderWith, goFile, root, tagpipe, typeErrors } from '../cli/harness.js'
import { openFixture, RECORD, sampleResponses, textsIn } from './samples.js'

async function documentIn(folder: string) {
  const { code, stdout, stderr } = await tagpipe(folder, 'generate ./... --format openapi')
  expect(code, stderr).toBe(0)
  return JSON.parse(stdout)
}

async function lintErrors(document: object): Promise<string[]> {
  const config = await createConfig({ extends: ['recommended'] })
  const problems = await lintFromString({ source: JSON.stringify(document), config })
  return problems
    .filter(({ severity }) => severity === 'error')
    .map(({ ruleId, location }) => `${ruleId} at ${location[0]!.pointer}`)
}

const folder = folderWith({
  'go.mod': 'module example.com/app\nrequire github.com/gin-gonic/gin v1.12.0\n',
  'main.go': goFile(
    `import ("github.com/gin-gonic/gin"; "example.com/absent")
// Shelf holds books.
type Shelf struct {
	// Title is shown on its edge.
	Title string ~json:"title" binding:"required,max=40"~
	Below *Shelf ~json:"below,omitempty"~
}
type Größe struct { N int8 }
type Filter struct {
	Size int8 ~form:"size" binding:"required,min=1"~
	Tags []string ~form:"tag"~
}
// Put stores a shelf. It replaces any other.
func Put(c *gin.Context) {
	var shelf Shelf
	if c.ShouldBindJSON(&shelf) != nil { c.Status(400); return }
	if absent.IsNew() { c.JSON(201, shelf); return }
	c.Status(204)
}
func List(c *gin.Context) {
	var filter Filter
	if c.ShouldBindQuery(&filter) != nil { c.Status(400); return }
	if c.Query("from") != "" && c.Query("to") == "" { c.Status(400); return }
	c.JSON(200, []Größe{})
}
func Get(c *gin.Context) { c.JSON(200, absent.Load(c.Param("name"))) }
func Find(c *gin.Context) { c.String(200, "found") }
func main() {
	r := gin.New()
	r.GET("/shelves", List)
	r.PUT("/shelves/:id", Put)
	r.GET("/shelves/:name", Get)
	r.Handle("PROPFIND", "/shelves", Find)
	r.HEAD("/shelves", List)
	r.Run()
}`,
    'main',
  ),
})

describe('--format openapi', async () => {
  const document = await documentIn(folder)
  const { paths, components } = document
  const { put, get } = paths['/shelves/{name}'] ?? paths['/shelves/{id}']

  it('passes the linter, which does find mistakes', async () => {
    expect(await lintErrors(document)).toEqual([])
    expect(await lintErrors({ ...document, components: {} })).not.toEqual([])
  })

  it('has an operation with its comment, body and statuses', () => {
    expect(put).toMatchObject({
      operationId: 'put',
      summary: 'Put stores a shelf.',
      description: 'It replaces any other.',
      requestBody: { required: true },
      responses: {
        201: { content: { 'application/json': { schema: { $ref: '#/components/schemas/Shelf' } } } },
      },
    })
    expect(put.responses[204]).toEqual({ description: 'Success.' })
  })

  it('keeps the rules of a request out of the response of the same type', () => {
    expect(components.schemas.Shelf).toEqual({
      type: 'object',
      description: 'Shelf holds books.',
      properties: {
        title: { type: 'string', description: 'Title is shown on its edge.' },
        below: { $ref: '#/components/schemas/Shelf' },
      },
      required: ['title'],
    })
    const { schema } = put.requestBody.content['application/json']
    const takes = new Ajv2020({ strict: false }).compile({ ...schema, components })
    const bodies = [{ title: 'a' }, { title: '' }, { title: 'a', below: { title: 'a'.repeat(41) } }]
    expect(bodies.map((body) => takes(body))).toEqual([true, false, false])
  })

  it('lists parameters, and names what a list of them cannot say', () => {
    const list = paths['/shelves'].get
    expect(list.parameters).toMatchObject([
      { name: 'size', in: 'query', required: true, schema: { type: 'integer', minimum: 1, maximum: 127 } },
      { name: 'tag', in: 'query', schema: { type: 'array', items: { type: 'string' } } },
      { name: 'from' },
      { name: 'to' },
    ])
    expect(list['x-left-to-server']).toEqual(['checks of the query that OpenAPI cannot express'])
  })

  it('joins paths that differ in a name, and keeps a method that OpenAPI lacks', () => {
    expect(Object.keys(paths)).toHaveLength(2)
    expect(get.parameters[0].name).toBe(put.parameters[0].name)
    expect(paths['/shelves']['x-find']).toMatchObject({ method: 'PROPFIND' })
  })

  it('gives HEAD no body', () => {
    expect(paths['/shelves'].head.responses[200]).toEqual({ description: 'Success.' })
  })

  it('says where a response is not known', () => {
    expect(get.responses[200].description).toMatch(/^Success\. Not all of the body is known: /)
    expect(get.responses[200].content).toEqual({ 'application/json': { schema: {} } })
  })

  it('gives openapi-typescript the types', async () => {
    writeFileSync(join(folder, 'api.ts'), astToString(await openapiTS(structuredClone(document))))
    writeFileSync(
      join(folder, 'use.ts'),
      `import type { operations, paths } from './api.js'
type Created = operations['put']['responses'][201]['content']['application/json']
export const title: string | undefined = ({} as Created).below?.title
// @ts-expect-error It needs a size.
export const query: paths['/shelves']['get']['parameters']['query'] = { tag: ['a'] }`,
    )
    expect(typeErrors(join(folder, 'api.ts'), join(folder, 'use.ts'))).toEqual([])
  }, 120_000)

  it('refuses the flags that choose structs', async () => {
    const { code, stderr } = await tagpipe(folder, 'generate . --format openapi --requests')
    expect([code, stderr]).toEqual([2, expect.stringContaining('neither --requests nor --methods')])
  })
})

it.each(['gin', 'echo', 'chi', 'fiber', 'mux', 'std'])(
  'describes the service of %s for both tools',
  async (router) => {
    const document = await documentIn(join(root, 'test/endpoints/services', `${router}app`))
    expect(await lintErrors(document)).toEqual([])
    const types = astToString(await openapiTS(structuredClone(document)))
    expect(Object.keys(document.paths).filter((path) => !types.includes(`"${path}"`))).toEqual([])
  },
  120_000,
)

it('describes responses that take all that Go marshals', async () => {
  const project = await openFixture()
  const responses = [...sampleResponses(project)]
  const { schemas, components } = schemasOf(
    project,
    responses.map(([, { recipe }]) => recipe),
  )
  const ajv = addFormats.default(new Ajv2020({ strict: false, ownProperties: true }))
  const texts = textsIn(readFileSync(RECORD, 'utf8'))
  for (const [name, { recipe }] of responses) {
    const takes = ajv.compile({ ...schemas.get(recipe), components: { schemas: components } })
    expect(texts.get(name)!.filter((text) => !takes(JSON.parse(text)))).toEqual([])
    expect(takes(true), name).toBe(false)
  }
})
