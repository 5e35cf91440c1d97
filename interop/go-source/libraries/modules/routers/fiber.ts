import type { Library } from '../../library.js'
import { capitalised, HTTP_CONSTANTS, verbs } from './router.js'

export const FIBER: Library = {
  path: /^github\.com\/gofiber\/fiber(?:\/v\d+)?$/,
  pathKeeps: 'escapes',
  router: {
    roots: 'App',
    groups: 'Router Group Register',
    functions: { New: { does: 'make' }, NewWithCustomCtx: { does: 'make' } },
    methods: {
      // On a `RouteChain` they take no path.
      ...verbs(capitalised, 'path?', 'handlers'),
      All: { does: 'route', takes: ['path?', 'handlers'] },
      Add: { does: 'route', takes: ['method', 'path?', 'handlers'] },
      Group: { does: 'group', takes: ['path', 'middleware'] },
      Route: { does: 'group', takes: ['path', 'callback', 'other'] },
      RouteChain: { does: 'group', takes: ['path'] },
      Domain: { does: 'group', takes: ['other'] },
      Use: { does: 'use', takes: ['path?', 'middleware'] },
      Mount: { does: 'mount', takes: ['path', 'handler'] },
      Name: { does: 'keep' },
    },
    constants: HTTP_CONSTANTS,
    parameter:
      /\\(?<literal>.)|:(?<name>[^/\-.?<:\\]+)(?<constraint><[^>]*>)?(?<optional>\?)?|(?<rest>[*+])/g,
    joins: 'loose',
    applies: 'prefix',
  },
}

export const FIBER_STATIC: Library = {
  path: /^github\.com\/gofiber\/fiber\/v\d+\/middleware\/(?:static|filesystem)$/,
  servesFiles: 'New',
}
