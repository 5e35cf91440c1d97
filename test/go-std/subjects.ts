import * as std from 'tagpipe/go/std'
import { STD_PACKAGES, stdName } from '../../interop/go-source/libraries/std-declarations.js'
import { LANGUAGE } from './language.js'

export interface Parameter {
  readonly name: string
  readonly type: string
}

/** One function, in Go and in JavaScript. Type parameters stand for `string`. */
export interface Subject {
  readonly key: string
  readonly parameters: readonly Parameter[]
  readonly results: readonly string[]
  /** The body of a Go function with these parameters and results. */
  readonly go: string
  readonly call: (...args: never[]) => unknown
}

const exported = std as Record<string, unknown>

export const packageName = (importPath: string) => importPath.replace(/.*\//, '')

/** Splits at the commas outside brackets. */
const listIn = (text: string) => text.match(/(?:[^,(]|\([^)]*\))+/g)?.map((part) => part.trim()) ?? []

function signatureOf(text: string): Pick<Subject, 'parameters' | 'results'> {
  const [, inside = '', results = ''] = /^\(((?:[^()]|\([^)]*\))*)\) ?(.*)$/.exec(text)!
  const pairs = listIn(inside).map((part) => /^(\w+) ?(.*)$/.exec(part)!)
  return {
    parameters: pairs.map(([, name], i) => ({
      name: name!,
      type: pairs.slice(i).find((pair) => pair[2])![2]!,
    })),
    results: listIn(results.replace(/^\((.*)\)$/, '$1')),
  }
}

/** They take the present time, values of any type or a value that changes, so language.ts has them in other forms. */
const ELSEWHERE = /^(?:time\.(?:Since|Until)|fmt\.|sort\.Slice|strings\.(?:Builder|NewReplacer|Replacer))/

function subjectsOf(importPath: string, source: string): Subject[] {
  const owner = packageName(importPath)
  const types = Array.from(source.matchAll(/^type (\w+)/gm), (match) => match[1]!)
  const qualified = (text: string) =>
    text.replace(/\b[A-Z]\w*/g, (word) => (types.includes(word) ? `${owner}.${word}` : 'string'))
  const lines = source.matchAll(/^func (?:\(\w+ (\*?(\w+))\) )?(\w+)(?:\[.*?\])?(\(.*)$/gm)
  return [...lines].flatMap(([, receiver, type, name = '', rest = '']): Subject[] => {
    const key = [owner, type, name].filter(Boolean).join('.')
    if (ELSEWHERE.test(key)) return []
    const signature = signatureOf(rest.replace(/(?<=[ \][*(.])[A-Z]\w*/g, qualified))
    const args = signature.parameters
      .filter((parameter) => parameter.name !== 'zero')
      .map(({ name, type }) =>
        name === 'seq' ? 'slices.Values(seq)' : type.startsWith('...') ? `${name}...` : name,
      )
    let go = `${receiver ? 'self' : owner}.${name}(${args.join(', ')})`
    let call = exported[stdName(importPath, name, type)!] as Subject['call']
    if (/^maps\.(?:Keys|Values)|Seq$/.test(key)) go = `slices.AppendSeq([]string{}, ${go})`
    if (/^(?:maps|lo)\.(?:Keys|Values|UniqMap)$/.test(key)) {
      const unordered = call as (...args: unknown[]) => string[]
      go = `slices.Sorted(slices.Values(${go}))`
      call = (...args) => std.slicesSorted(unordered(...args))
    }
    if (name === 'Version') go = `byte(${go})`
    const parameters = [
      ...(receiver ? [{ name: 'self', type: qualified(receiver) }] : []),
      ...signature.parameters,
    ].map(({ name, type }) => ({ name, type: type.replace('...', '[]') }))
    return [
      {
        key,
        parameters,
        results: signature.results,
        go: signature.results.length ? `return ${go}` : go,
        call,
      },
    ]
  })
}

export const SUBJECTS: readonly Subject[] = [
  ...Object.entries(STD_PACKAGES).flatMap(([path, source]) => subjectsOf(path, source)),
  ...LANGUAGE.map(([key, signature, go, call]) => ({ key, ...signatureOf(signature), go, call })),
]

const declared = (keyword: string) =>
  Object.entries(STD_PACKAGES).flatMap(([path, source]) =>
    Array.from(
      source.matchAll(new RegExp(`^${keyword} (\\w+) ?(.*?)(?: ?= (.*))?$`, 'gm')),
      ([, name = '', type = '', text]) => ({
        key: `${packageName(path)}.${name}`,
        type,
        text,
        value: exported[stdName(path, name) ?? ''],
      }),
    ),
  )

export const VARIABLES = declared('var')
export const CONSTANTS = declared('const')
