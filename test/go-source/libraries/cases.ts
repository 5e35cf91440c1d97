// What is asked of the real libraries: each type is given each input, in each kind of field.

const NULLS = 'String Bool Time Int16 Int32 Int Int64'
const ITEMS = 'StringArray BoolArray Int32Array Int64Array Float32Array Float64Array'
const FORMATS = 'Password Email URI Hostname IPv4 IPv6 CIDR MAC UUID UUID3 UUID4 UUID5 HexColor'

/** By import path. oracle/go.mod has the versions. */
export const TYPES: Record<string, string> = {
  'database/sql': 'NullString NullBool NullByte NullInt16 NullInt32 NullInt64 NullFloat64 NullTime Null[int]',
  'encoding/json': 'Number RawMessage',
  'html/template': 'HTML URL',
  'io/fs': 'FileMode',
  'log/slog': 'Level',
  net: 'IP',
  'net/http': 'Header',
  'net/mail': 'Address',
  'net/netip': 'Addr Prefix',
  'net/url': 'Values',
  os: 'FileMode',
  sync: 'Mutex RWMutex Once WaitGroup',
  time: 'Time Duration Month Weekday',
  'cloud.google.com/go/civil': 'Date Time',
  'github.com/aarondl/null/v8': `${NULLS} Float64`,
  'github.com/alpacahq/alpacadecimal': 'Decimal',
  'github.com/deepmap/oapi-codegen/pkg/types': 'UUID Date Email',
  'github.com/gin-gonic/gin': 'H',
  'github.com/go-openapi/strfmt': `${FORMATS} DateTime Date Duration`,
  'github.com/gofrs/uuid': 'UUID',
  'github.com/gofrs/uuid/v5': 'UUID',
  'github.com/google/uuid': 'UUID NullUUID',
  'github.com/govalues/decimal': 'Decimal',
  'github.com/guregu/null/v5': `${NULLS} Float Value[int] Value[string]`,
  'github.com/guregu/null/v6': `${NULLS} Float Value[int] Value[string]`,
  'github.com/jackc/pgx/v5/pgtype':
    'Text Bool Int2 Int4 Int8 Float4 Float8 Date Timestamp Timestamptz UUID Numeric',
  'github.com/jinzhu/gorm': 'Model',
  'github.com/labstack/echo/v4': 'Map',
  'github.com/lib/pq': ITEMS,
  'github.com/oapi-codegen/nullable': 'Nullable[int] Nullable[string] Nullable[[]int]',
  'github.com/oapi-codegen/runtime/types': 'UUID Date Email',
  'github.com/oklog/ulid': 'ULID',
  'github.com/oklog/ulid/v2': 'ULID',
  'github.com/quagmt/udecimal': 'Decimal',
  'github.com/rs/xid': 'ID',
  'github.com/rs/zerolog': 'Level',
  'github.com/samber/mo': 'Option[int] Option[string] Option[[]int]',
  'github.com/satori/go.uuid': 'UUID',
  'github.com/segmentio/ksuid': 'KSUID',
  'github.com/shopspring/decimal': 'Decimal NullDecimal',
  'github.com/sirupsen/logrus': 'Level',
  'github.com/volatiletech/null/v8': `${NULLS} Float64`,
  'go.mongodb.org/mongo-driver/bson/primitive': 'ObjectID',
  'go.mongodb.org/mongo-driver/v2/bson': 'ObjectID',
  'go.uber.org/zap/zapcore': 'Level',
  'golang.org/x/text/language': 'Tag',
  'google.golang.org/protobuf/types/known/durationpb': 'Duration',
  'google.golang.org/protobuf/types/known/timestamppb': 'Timestamp',
  'gopkg.in/guregu/null.v4': 'String Bool Time Int Float',
  'gorm.io/datatypes': 'JSON JSONMap JSONSlice[int] Date',
  'gorm.io/gorm': 'DeletedAt Model',
  'k8s.io/apimachinery/pkg/apis/meta/v1': 'Duration Time',
}

/** More packages whose declarations are compared, for the rows that match paths by a pattern. */
export const PACKAGES = [
  'github.com/go-ozzo/ozzo-validation/v4',
  'github.com/go-ozzo/ozzo-validation/v4/is',
  'github.com/pocketbase/ozzo-validation/v4',
  'github.com/go-playground/validator/v10',
]

/** What the module proxy does not serve. No type of these may be exact. */
export const NOT_AT_HAND: Record<string, string> = {
  'github.com/aarondl/null/v9': `${NULLS} Float64`,
  'github.com/volatiletech/null/v9': `${NULLS} Float64`,
}

const ID = '6ba7b810-9dad-11d1-80b4-00c04fd430c8'
const NIL = '00000000-0000-0000-0000-000000000000'
const BARE = ID.replaceAll('-', '')
const OID = '507f1f77bcf86cd799439011'
const TIME = '2024-02-29T03:04:05Z'

const TEXTS = [
  ...[
    '',
    ' ',
    'a',
    'null',
    'true',
    'abcdefghij',
    'ééééé',
    'abcdefghié',
    '0000000000',
    'AQID',
    'a@example.com',
  ],
  ...'0 -0 1 +1 007 -1 32767 32768 -32769 2147483648 9223372036854775807 9223372036854775808'.split(' '),
  ...'1.5 .5 5. . - 1e3 1E+3 1e 1e400 0x10 0x1p2 1_0 1,5 1.2.3 NaN Inf -infinity ٣'.split(' '),
  ...[
    ' 1',
    '1\n',
    ID,
    ID.toUpperCase(),
    NIL,
    BARE,
    '0'.repeat(32),
    ID.slice(1),
    `${ID}\n`,
    ID.replace('6', 'g'),
  ],
  ...[
    `{${ID}}`,
    `{${BARE}}`,
    `{${NIL}}`,
    `(${ID})`,
    `0${NIL}1`,
    `é${ID}é`,
    `urn:uuid:${ID}`,
    `urn:uuid:${BARE}`,
  ],
  ...[`URN:UUID:${ID}`, `Urn:uuid:${ID}`, `urn:uuid:${NIL}`, `urn:uuid:{${ID}}`],
  ...[OID, OID.toUpperCase(), '0'.repeat(24), OID.slice(1), OID.replace('5', 'g')],
  ...['01ARZ3NDEKTSV4RRFFQ69G5FAV', '0'.repeat(26), '0ujtsYcgvSTl8PAuAdqWYSMnLOv', '0'.repeat(27)],
  ...['9m4e2mr0ui3e8a215n4g', '0'.repeat(20), 'en-GB', 'und', 'info', 'INFO', 'debug', 'panic', 'warn+1'],
  ...[
    TIME,
    '2024-02-29T03:04:05.5+02:00',
    '2023-02-29T03:04:05Z',
    '2024-02-29T3:04:05Z',
    '2024-02-29T03:04:05',
  ],
  ...[
    '0001-01-01T00:00:00Z',
    '1970-01-01T00:00:00Z',
    '2024-02-29',
    '0001-01-01',
    '2024-2-9',
    '03:04:05',
    '00:00:00',
  ],
  ...[
    '1h30m',
    '0s',
    '1d',
    '192.0.2.1',
    '0.0.0.0',
    '192.0.2.01',
    '::',
    '::ffff:192.0.2.1',
    'fe80::1%eth0',
    '10.0.0.0/8',
  ],
]

const VALUES = [
  ...'null true false 0 1 -1 1.5 255 256 32767 32768 -32768 -32769 2147483648 -2147483649 1e+39'.split(' '),
  ...'9223372036854775808 [] [0] [1] [1.5] ["a"] [true] [null] {} {"a":1} {"a":["b"]}'.split(' '),
  ...[
    { $oid: OID },
    { $oid: OID, more: 1 },
    { $OID: OID },
    { $oid: '0'.repeat(24) },
    { $oid: '' },
    { $oid: 'abcdefghij' },
    { $oid: null },
    { Valid: true },
    { Valid: 1 },
    { String: 'a', Bool: true, Byte: 1, Int16: 1, Int32: 1, Int64: 1, Float64: 1, Time: TIME, V: 1 },
    { String: 1, Bool: 1, Byte: 256, Int16: 32768, Int32: 1.5, Int64: '1', Float64: '1', Time: 1, V: 'a' },
    { seconds: 1, nanos: 2 },
    { seconds: '1' },
    { Name: 'a', Address: 'b' },
    { Name: 1 },
    { ID: 1, CreatedAt: TIME, DeletedAt: null },
    { DeletedAt: TIME },
    { DeletedAt: { Time: TIME, Valid: true } },
    { ID: -1 },
  ].map((value) => JSON.stringify(value)),
]

export const BODIES = [
  '{}',
  ...[...VALUES, ...TEXTS.map((text) => JSON.stringify(text))].map((json) => `{"f":${json}}`),
]

/** The kinds of field: a value or a pointer, and its rules. `isdefault` shows whether `omitempty` skips. */
export const KINDS = ['', '*'].flatMap((pointer) =>
  ['', 'required', 'omitempty', 'omitempty,isdefault'].map((rules) => ({ pointer, rules })),
)

export const subjectsOf = (types: Record<string, string>) =>
  Object.entries(types).flatMap(([path, names]) => names.split(' ').map((name) => ({ path, name })))

/** A file with the struct `T<type>K<kind>` for each type and kind of field. */
export function goSourceOf(types: Record<string, string>): string {
  const paths = Object.keys(types)
  const alias = (path: string) => (path.includes('.') ? `p${paths.indexOf(path)}` : path.split('/').at(-1))
  const structs = subjectsOf(types).flatMap(({ path, name }, i) =>
    KINDS.map(
      ({ pointer, rules }, k) =>
        `type T${i}K${k} struct { F ${pointer}${alias(path)}.${name} \`json:"f" validate:"${rules}"\` }`,
    ),
  )
  return ['package main', ...paths.map((path) => `import ${alias(path)} "${path}"`), ...structs, ''].join(
    '\n',
  )
}
