import type { Library } from '../library.js'

const UUID = { is: 'uuid', json: { format: 'uuid' } } as const

export const IDENTIFIERS: readonly Library[] = [
  {
    path: 'github.com/google/uuid',
    declarations: `type UUID [16]byte`,
    ported: `
var Nil UUID
func MustParse(s string) UUID
func Parse(s string) (UUID, error)
func Validate(s string) error
func (uuid UUID) String() string`,
    adapted: `
type UUID struct{}
func (uuid UUID) Version() byte`,
    types: { UUID: { ...UUID, held: 'text' } },
  },
  { path: /^github\.com\/(?:gofrs\/uuid(?:\/v\d+)?|satori\/go\.uuid)$/, types: { UUID } },
  {
    path: /^go\.mongodb\.org\/mongo-driver\/(?:bson\/primitive|v2\/bson)$/,
    types: { ObjectID: { json: { format: 'objectId' } } },
  },
  { path: /^github\.com\/oklog\/ulid(?:\/v2)?$/, types: { ULID: { json: { text: 'a ULID' } } } },
  { path: 'github.com/segmentio/ksuid', types: { KSUID: { json: { text: 'a KSUID' } } } },
  { path: 'github.com/rs/xid', types: { ID: { json: { text: 'an ID' } } } },
]
