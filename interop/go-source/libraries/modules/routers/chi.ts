import type { Library } from '../../library.js'
import { BRACED, capitalised, verbs } from './router.js'

export const CHI: Library = {
  path: /^github\.com\/go-chi\/chi(?:\/v\d+)?$/,
  router: {
    framework: 'net/http',
    roots: 'Mux',
    groups: 'Router',
    functions: { NewRouter: { does: 'make' }, NewMux: { does: 'make' } },
    methods: {
      ...verbs(capitalised, 'path', 'handler'),
      Handle: { does: 'route', takes: ['pattern', 'handler'] },
      HandleFunc: { does: 'route', takes: ['pattern', 'handler'] },
      Method: { does: 'route', takes: ['method', 'path', 'handler'] },
      MethodFunc: { does: 'route', takes: ['method', 'path', 'handler'] },
      Route: { does: 'group', takes: ['path', 'callback'] },
      Group: { does: 'group', takes: ['callback'] },
      With: { does: 'group', takes: ['middleware'] },
      Use: { does: 'use', takes: ['middleware'] },
      Mount: { does: 'mount', takes: ['path', 'handler'] },
    },
    parameter: new RegExp(String.raw`${BRACED}|(?<rest>\*)$`, 'g'),
    joins: 'mounted',
    applies: 'root',
  },
}
