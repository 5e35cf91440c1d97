import { definedAs, each, type Library } from '../library.js'

const PATH = `
func Base(name string) string
func Clean(name string) string
func Dir(name string) string
func Ext(name string) string
func IsAbs(name string) bool
func Join(elem ...string) string`

export const SYSTEM: readonly Library[] = [
  { path: 'path', ported: PATH },
  {
    path: 'path/filepath',
    ported: `${PATH}
func IsLocal(name string) bool`,
    sameAs: Object.fromEntries(
      'Base Clean Dir Ext IsAbs Join'.split(' ').map((name) => [`filepath${name}`, `path${name}`]),
    ),
  },
  { path: 'io/fs', ...definedAs({ FileMode: 'uint32' }) },
  {
    path: 'os',
    imports: ['io/fs'],
    declarations: 'type FileMode = fs.FileMode',
    types: { FileMode: { json: { like: 'uint32' } } },
  },
  { path: 'sync', types: each('Mutex RWMutex Once WaitGroup', { json: { fields: '' } }) },
  {
    path: /^(?:context|io|io\/fs|log|log\/slog|net\/http|testing|database\/sql\/driver)$/,
    isMachinery: true,
  },
]
