import { Client } from '@modelcontextprotocol/client'
import { InMemoryTransport, McpServer } from '@modelcontextprotocol/server'
import { generateText, tool } from 'ai'
import { MockLanguageModelV3 } from 'ai/test'
import { Hono } from 'hono'
import { describeRoute, generateSpecs, resolver, validator } from 'hono-openapi'
import * as v from 'tagpipe'
import { struct } from 'tagpipe/go-playground'
import { type JsonSchema, withJsonSchema } from 'tagpipe/json-schema'
import { expect, it } from 'vitest'
import { validatorOf } from './ajv.js'

// The real packages, with no network: a mock model, an in-memory transport, and Hono's own `request`.

const Invite = withJsonSchema(
  v.object({
    email: v.string().pipe(v.trim(), v.email()),
    site: v.optional(v.string().pipe(v.url())),
    at: v.dateFromString(),
    kind: v.literal('person', 'company'),
    vat: v.optional(v.string()).pipe(v.requiredIf({ kind: 'company' })),
    extra: v.unknown(),
  }),
)
const Search = withJsonSchema(
  struct({
    Mail: ['string', 'json:"mail" validate:"omitempty,email"'],
    Limit: ['int', 'json:"limit" validate:"max=50"'],
  }),
)
const sent = { email: ' ann@example.com', at: '2030-01-02T03:04:05Z', kind: 'person', extra: 1 }
const decoded = { ...sent, email: 'ann@example.com', at: new Date(sent.at) }
const formats = { email: { format: 'email' }, site: { format: 'uri' }, at: { format: 'date-time' } }

it('hono-openapi documents a body, a query and a response, and validates', async () => {
  const Query = withJsonSchema(v.form(v.object({ page: v.int(), all: v.boolean() })))
  const response = {
    description: 'The invitation',
    content: { 'application/json': { schema: resolver(Invite) } },
  }
  const app = new Hono().post(
    '/invites',
    describeRoute({ responses: { 200: response } }),
    validator('query', Query),
    validator('json', Invite),
    (c) => c.json({ ...c.req.valid('query'), ...c.req.valid('json') }),
  )

  expect((await generateSpecs(app)).paths['/invites']!.post).toMatchObject({
    parameters: [
      { name: 'page', required: true, schema: { type: 'integer' } },
      expect.not.objectContaining({ required: true }),
    ],
    requestBody: { content: { 'application/json': { schema: { type: 'object', properties: formats } } } },
    responses: { 200: { content: { 'application/json': { schema: { properties: formats } } } } },
  })
  const post = (body: unknown) =>
    app.request('/invites?page=2', {
      method: 'POST',
      headers: { 'content-type': 'application/json' },
      body: JSON.stringify(body),
    })
  expect(await (await post(sent)).json()).toMatchObject({ page: 2, all: false, email: 'ann@example.com' })
  expect((await post({ ...sent, site: 'nowhere' })).status).toBe(400)
})

it('the ai package offers a tool to a model, and decodes its call', async () => {
  const model = new MockLanguageModelV3({
    doGenerate: {
      content: [{ type: 'tool-call', toolCallId: '1', toolName: 'invite', input: JSON.stringify(sent) }],
      finishReason: { unified: 'tool-calls', raw: undefined },
      usage: { inputTokens: {}, outputTokens: {} } as never,
      warnings: [],
    },
  })
  const tools = {
    invite: tool({ inputSchema: Invite, execute: (input) => input }),
    search: tool({ inputSchema: Search }),
  }
  const { toolResults } = await generateText({ model, tools, prompt: 'Invite Ann' })

  expect(toolResults.map(({ output }) => output)).toEqual([decoded])
  const [invite, search] = model.doGenerateCalls[0]!.tools as { inputSchema: JsonSchema }[]
  expect(invite!.inputSchema).toMatchObject({ type: 'object', properties: formats })
  expect(search!.inputSchema.type).toBe('object')
  // The package closes each object, which must not shut out a field.
  const accepts = validatorOf(invite!.inputSchema, 'draft-07')
  expect([sent, { ...sent, kind: 'company' }].map((value) => accepts(value))).toEqual([true, false])
})

it('an MCP server lists its tools, and decodes their calls', async () => {
  const calls: unknown[] = []
  const server = new McpServer({ name: 'server', version: '1' })
  server.registerTool('invite', { inputSchema: Invite }, (input) => (calls.push(input), { content: [] }))
  server.registerTool('search', { inputSchema: Search, outputSchema: Search }, (input) => ({
    content: [],
    structuredContent: input,
  }))
  const client = new Client({ name: 'client', version: '1' })
  const [near, far] = InMemoryTransport.createLinkedPair()
  await Promise.all([server.connect(far), client.connect(near)])

  expect((await client.listTools()).tools).toMatchObject([
    { name: 'invite', inputSchema: { type: 'object', properties: formats } },
    { name: 'search', inputSchema: { type: 'object' }, outputSchema: { type: 'object' } },
  ])
  await client.callTool({ name: 'invite', arguments: sent })
  expect(calls).toEqual([decoded])
  expect(await client.callTool({ name: 'search', arguments: {} })).toMatchObject({
    structuredContent: { mail: '', limit: 0 },
  })
  expect(await client.callTool({ name: 'search', arguments: { mail: 'x' } })).toMatchObject({ isError: true })
  await client.close()
})
