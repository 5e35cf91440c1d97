import type { Library } from '../../library.js'
import { METHODS, verbs } from './router.js'

export const ECHO: Library = {
  path: /^github\.com\/labstack\/echo(?:\/v\d+)?$/,
  router: {
    roots: 'Echo',
    groups: 'Group',
    functions: { New: { does: 'make' }, NewWithConfig: { does: 'make' } },
    methods: {
      ...verbs(String, 'path', 'handler', 'middleware'),
      Any: { does: 'route', takes: ['path', 'handler', 'middleware'] },
      Add: { does: 'route', takes: ['method', 'path', 'handler', 'middleware'] },
      Match: { does: 'route', takes: ['method', 'path', 'handler', 'middleware'] },
      AddRoute: {
        does: 'route',
        takes: [{ Method: 'method', Path: 'path', Handler: 'handler', Middlewares: 'middleware' }],
      },
      Group: { does: 'group', takes: ['path', 'middleware'] },
      Host: { does: 'group', takes: ['other', 'middleware'] },
      Use: { does: 'use', takes: ['middleware'] },
      Pre: { does: 'use', takes: ['middleware'], isFirst: true },
    },
    constants: Object.fromEntries(METHODS.map((method) => [method, method])),
    parameter: /\\(?<literal>:)|:(?<name>[^/]*)|(?<rest>\*).*/g,
    joins: 'plain',
    applies: 'root',
  },
  servesFiles: 'StaticDirectoryHandler StaticFileHandler',
}
