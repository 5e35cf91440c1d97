import { readFileSync } from 'node:fs'
import { join } from 'node:path'
import { expect } from 'vitest'
import { folderWith, tagpipe } from '../cli/harness.js'

/** Runs `tagpipe entities`, which must succeed, and loads what it wrote. */
export async function imported(folder: string) {
  const path = join(folderWith({}), 'model.ts')
  const { code, stderr } = await tagpipe(folder, `entities ./schema --out ${path}`)
  expect(code, stderr).toBe(0)
  return { path, stderr, text: readFileSync(path, 'utf8'), model: (await import(path)).model }
}

const IMPORTS = `import (
  "errors"; "fmt"; "regexp"; "strings"; "time"; "encoding/json"; "database/sql"; "database/sql/driver"
  "entgo.io/ent"; "entgo.io/ent/dialect"; "entgo.io/ent/dialect/entsql"; "entgo.io/ent/schema"
  "entgo.io/ent/schema/edge"; "entgo.io/ent/schema/field"; "entgo.io/ent/schema/index"; "entgo.io/ent/schema/mixin"
  "github.com/google/uuid"; "github.com/shopspring/decimal"; "github.com/lib/pq"; "github.com/oklog/ulid/v2"
  "github.com/samber/lo"; "example.org/elsewhere"
)`

/** A module whose schema folder has this source, with `~` for the backtick. */
export const projectWith = (source: string): string =>
  folderWith({
    'go.mod': 'module example.com/app\n\ngo 1.24\n',
    'schema/schema.go': `package schema\n${IMPORTS}\n${source.replaceAll('~', '`')}\n`,
  })

/** The source of a schema, from the items that its methods return. */
export function schemaOf(name: string, parts: Record<string, string> = {}): string {
  const types: Record<string, string> = {
    Fields: 'ent.Field',
    Edges: 'ent.Edge',
    Indexes: 'ent.Index',
    Mixin: 'ent.Mixin',
    Hooks: 'ent.Hook',
    Annotations: 'schema.Annotation',
  }
  const methods = Object.entries(parts).map(
    ([method, items]) =>
      `func (${name}) ${method}() []${types[method]} { return []${types[method]}{${items}} }\n`,
  )
  return `type ${name} struct{ ent.Schema }\n${methods.join('')}`
}
