import type { Library } from '../../library.js'
import { capitalised, type RouterCall, type RouterLibrary, type Takes } from './router.js'

export const HUMA_PATH = 'github.com/danielgtaylor/huma/v2'

const SHORTHANDS = ['GET', 'POST', 'PUT', 'PATCH', 'DELETE', 'HEAD'].map((method): [string, RouterCall] => [
  capitalised(method),
  { does: 'route', takes: ['router', 'path', 'handler', 'modifier'], method },
])

const API: RouterLibrary = {
  isGuest: true,
  roots: '',
  groups: 'API Group',
  functions: {
    ...Object.fromEntries(SHORTHANDS),
    Register: { does: 'route', takes: ['router', 'operation', 'handler'] },
    AutoRegister: { does: 'keep', takes: ['router', 'registrar'] },
    NewGroup: { does: 'group', takes: ['router', 'prefixes'] },
  },
  methods: {
    UseMiddleware: { does: 'use', takes: ['middleware'] },
    UseSimpleModifier: { does: 'keep', takes: ['modifier'] },
    UseModifier: { does: 'keep', takes: ['other'], narrows: true },
  },
  // The path also holds the prefixes of the router beneath, as that one writes them.
  parameter: /(?:\{|(?<=\/)(?=[:*]))[:*]?(?<name>[^{}/.]*)(?<rest>(?<=\*[^/]*)|\.\.\.)?\}?/g,
  joins: 'plain',
  applies: 'later',
}

const adapter = (...takes: Takes[]): RouterCall => ({ does: 'group', takes: [...takes, 'other'] })
const each = (names: string, call: RouterCall): Record<string, RouterCall> =>
  Object.fromEntries(names.split(' ').map((name) => [name, call]))

export const HUMA: readonly Library[] = [
  { path: HUMA_PATH, router: API },
  {
    path: /^github\.com\/danielgtaylor\/huma\/v2\/adapters\/\w+$/,
    router: {
      ...API,
      groups: '',
      functions: {
        ...each('New NewV2 NewV4', adapter('router')),
        ...each('NewWithGroup NewV2WithGroup NewV4WithGroup', adapter('other', 'router')),
        NewWithPrefix: adapter('router', 'path'),
      },
    },
  },
]
