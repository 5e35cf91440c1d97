import type { Library, LibraryType } from '../library.js'

const [DASHED, BARE] = ['[\\da-fA-F]{8}(?:-[\\da-fA-F]{4}){3}-[\\da-fA-F]{12}', '[\\da-fA-F]{32}']
const PLAIN = `${DASHED}|${BARE}`
const URN = `(?:urn:uuid:)?(?:${PLAIN})`
const MONGO = 'go.mongodb.org/mongo-driver'

const uuid = (spellings: string): LibraryType => ({
  is: 'uuid',
  json: { format: 'uuid', pattern: new RegExp(`^(?:${spellings})$`) },
})

/** For handlers: a function that refuses other text. What it gives is not followed. */
const parser = (name: string, spellings: string, message: string): string => `
func ${name}(given any) (any, error) {
  if fits, _ := regexp.MatchString(\`^(?:${spellings})$\`, given); !fits { return nil, failure(nil, "${message}") }
  return unread("the value of an ID", given), nil
}`

const uuidLibrary = (spellings: string): Omit<Library, 'path'> => ({
  types: { UUID: uuid(spellings) },
  handling: parser('FromString', spellings, 'must be a UUID'),
})

const FROM_HEX = parser('ObjectIDFromHex', '[\\da-fA-F]{24}', 'must be an ObjectID')

/** Any one byte stands for a brace. */
const GOOGLE = `(?:[uU][rR][nN]:[uU]{2}[iI][dD]:)?${DASHED}|[\\0-\\x7f]${DASHED}[\\0-\\x7f]|${BARE}`

export const IDENTIFIERS: readonly Library[] = [
  {
    path: 'github.com/google/uuid',
    declarations: `type UUID [16]byte
func New() UUID
func NewString() string`,
    ported: `
var Nil UUID
func MustParse(s string) UUID
func Parse(s string) (UUID, error)
func Validate(s string) error
func (uuid UUID) String() string`,
    adapted: `
type UUID struct{}
func (uuid UUID) Version() byte`,
    types: { UUID: { ...uuid(GOOGLE), held: 'text' }, NullUUID: { marshals: ['text', 'null'] } },
  },
  { path: /^github\.com\/gofrs\/uuid(?:\/v\d+)?$/, ...uuidLibrary(`${URN}|\\{(?:${PLAIN})\\}`) },
  { path: 'github.com/satori/go.uuid', ...uuidLibrary(`${URN}|\\{${DASHED}\\}`) },
  {
    path: `${MONGO}/bson/primitive`,
    types: { ObjectID: { json: { format: 'objectId' } } },
    handling: FROM_HEX,
  },
  { path: `${MONGO}/v2/bson`, types: { ObjectID: { json: { format: 'objectIdV2' } } }, handling: FROM_HEX },
  { path: /^github\.com\/oklog\/ulid(?:\/v2)?$/, types: { ULID: { json: { text: 'a ULID' } } } },
  { path: 'github.com/segmentio/ksuid', types: { KSUID: { json: { text: 'a KSUID' } } } },
  { path: 'github.com/rs/xid', types: { ID: { json: { text: 'an ID' }, marshals: ['text', 'null'] } } },
]
