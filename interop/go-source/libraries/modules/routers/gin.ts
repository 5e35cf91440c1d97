import type { Library } from '../../library.js'
import { verbs } from './router.js'

export const GIN: Library = {
  path: 'github.com/gin-gonic/gin',
  pathKeeps: 'slash',
  router: {
    roots: 'Engine',
    groups: 'RouterGroup IRouter IRoutes',
    functions: { New: { does: 'make' }, Default: { does: 'make' } },
    methods: {
      ...verbs(String, 'path', 'handlers'),
      Any: { does: 'route', takes: ['path', 'handlers'] },
      Handle: { does: 'route', takes: ['method', 'path', 'handlers'] },
      Match: { does: 'route', takes: ['method', 'path', 'handlers'] },
      Group: { does: 'group', takes: ['path', 'middleware'] },
      Use: { does: 'use', takes: ['middleware'] },
      RouterGroup: { does: 'keep' },
      Handler: { does: 'keep' },
      With: { does: 'keep' },
    },
    parameter: /\\(?<literal>:)|(?::|(?<rest>\*))(?<name>[^/]*)/g,
    joins: 'clean',
    applies: 'later',
  },
}
