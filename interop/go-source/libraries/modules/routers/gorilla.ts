import type { Library } from '../../library.js'
import { BRACED, type RouterCall } from './router.js'

const all = (names: string, call: RouterCall): Record<string, RouterCall> =>
  Object.fromEntries(names.split(' ').map((name) => [name, call]))

export const GORILLA: Library = {
  path: 'github.com/gorilla/mux',
  router: {
    framework: 'net/http',
    roots: '',
    groups: 'Router Route',
    functions: { NewRouter: { does: 'make' } },
    methods: {
      ...all('Handle HandleFunc', { does: 'build', takes: ['path', 'handler'] }),
      ...all('Handler HandlerFunc', { does: 'build', takes: ['handler'] }),
      ...all('Path PathPrefix', { does: 'build', takes: ['path'] }),
      ...all('NewRoute Name Host Schemes', { does: 'build' }),
      ...all('Headers HeadersRegexp Queries MatcherFunc', { does: 'build', narrows: true }),
      ...all('StrictSlash SkipClean UseEncodedPath', { does: 'keep' }),
      Methods: { does: 'build', takes: ['method'] },
      Subrouter: { does: 'group' },
      Use: { does: 'use', takes: ['middleware'] },
    },
    parameter: new RegExp(BRACED, 'g'),
    joins: 'single',
    applies: 'all',
  },
}
