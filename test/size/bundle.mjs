import { fileURLToPath } from 'node:url'
import { gzipSync } from 'node:zlib'
import { build } from 'esbuild'

/** The most that the form may weigh, minified and gzipped. */
export const BUDGET = 3000

/** One form of three fields: an email, a trimmed name of some length, and an optional integer. */
export const forms = {
  tagpipe: `
    import * as v from 'tagpipe'
    const Form = v.object({
      email: v.string().pipe(v.email()),
      name: v.string().pipe(v.trim(), v.min(2)),
      age: v.optional(v.int()),
    })
    export const check = (input) => Form.decode(input)`,
  valibot: `
    import * as v from 'valibot'
    const Form = v.object({
      email: v.pipe(v.string(), v.email()),
      name: v.pipe(v.string(), v.trim(), v.minLength(2)),
      age: v.optional(v.pipe(v.number(), v.integer())),
    })
    export const check = (input) => v.safeParse(Form, input)`,
  'zod/mini': `
    import * as z from 'zod/mini'
    const Form = z.object({
      email: z.email(),
      name: z.string().check(z.trim(), z.minLength(2)),
      age: z.optional(z.int()),
    })
    export const check = (input) => Form.safeParse(input)`,
  zod: `
    import * as z from 'zod'
    const Form = z.object({ email: z.email(), name: z.string().trim().min(2), age: z.int().optional() })
    export const check = (input) => Form.safeParse(input)`,
}

/** Bundles as an application would: `tagpipe` resolves through package.json to the built dist. */
export async function bundle(contents, settings = { platform: 'browser' }) {
  const { outputFiles } = await build({
    stdin: { contents, resolveDir: fileURLToPath(new URL('.', import.meta.url)) },
    bundle: true,
    minify: true,
    format: 'esm',
    write: false,
    ...settings,
  })
  return outputFiles[0].text
}

export const gzippedSize = (code) => gzipSync(code, { level: 9 }).length

export async function bundleSizes() {
  const sizes = {}
  for (const [name, form] of Object.entries(forms)) sizes[name] = gzippedSize(await bundle(form))
  return sizes
}
