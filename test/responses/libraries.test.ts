import { readFileSync } from 'node:fs'
import { expect, it } from 'vitest'
import { responseOf } from '../../interop/go-source/readers/endpoints/responses/index.js'
import { folderWith } from '../cli/harness.js'
import { goSourceOf, subjectsOf, TYPES } from '../go-source/libraries/cases.js'
import { MARSHALLED } from '../go-source/libraries/record.js'
import { answering, looseness, misread, open, textsIn, typed, typeNamed } from './samples.js'

const project = await open(
  folderWith({ 'go.mod': 'module example.com/app\n', 'types.go': goSourceOf(TYPES) }),
)
const texts = textsIn(readFileSync(MARSHALLED, 'utf8'))

const HOLD_ANYTHING = /\.(?:RawMessage|JSON|JSONMap|H|Map)$/

it.each(subjectsOf(TYPES).map(({ path, name }, i) => [`${path}.${name}`, i] as const))(
  'reads just what Go marshals of %s',
  (name, i) => {
    const response = responseOf(project, [answering(project, typed(typeNamed(project, `T${i}K0`)))])
    // JSON.parse makes Infinity of this, which is better refused than handed on.
    const beyond = name === 'encoding/json.Number' ? [expect.stringContaining('1e400')] : []
    expect(misread(response, texts.get(name)!)).toEqual(beyond)
    if (!HOLD_ANYTHING.test(name)) expect(looseness(response, texts.get(name)!, /^$/)).not.toContain('.f')
  },
)
