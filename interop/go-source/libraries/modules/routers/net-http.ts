import type { Library } from '../../library.js'
import { HTTP_CONSTANTS, type RouterCall } from './router.js'

const HANDLE: RouterCall = { does: 'route', takes: ['pattern', 'handler'] }

export const NET_HTTP: Library = {
  path: 'net/http',
  router: {
    roots: 'ServeMux',
    groups: '',
    functions: {
      NewServeMux: { does: 'make' },
      Handle: HANDLE,
      HandleFunc: HANDLE,
      StripPrefix: { does: 'strip', takes: ['path', 'handler'] },
    },
    methods: { Handle: HANDLE, HandleFunc: HANDLE },
    shared: 'DefaultServeMux',
    constants: HTTP_CONSTANTS,
    parameter: /\{\$\}(?<literal>)|\{(?<name>[^{}.]*)(?<rest>\.\.\.)?\}/g,
    joins: 'plain',
    applies: 'all',
  },
  servesFiles: 'FileServer FileServerFS',
}
