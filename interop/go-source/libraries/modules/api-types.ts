import { each, type Library } from '../library.js'

const SECONDS = 'Seconds int64 `json:"seconds,omitempty"`; Nanos int32 `json:"nanos,omitempty"`'

export const API_TYPES: readonly Library[] = [
  {
    path: /^github\.com\/(?:oapi-codegen\/runtime|deepmap\/oapi-codegen(?:\/v2)?\/pkg)\/types$/,
    imports: ['github.com/google/uuid'],
    declarations: 'type UUID = uuid.UUID',
    types: {
      UUID: { json: 'declared' },
      Date: { json: { parsing: { layout: '2006-01-02', allowsEmpty: false, skipsNull: false } } },
      Email: { json: { text: 'an email address', isString: true } },
    },
  },
  {
    path: 'github.com/go-openapi/strfmt',
    types: {
      // Their formats are checked by generated methods, and not in decoding.
      ...each('Password Email URI Hostname IPv4 IPv6 CIDR MAC UUID UUID3 UUID4 UUID5 HexColor', {
        json: { like: 'string' },
      }),
      DateTime: { json: { text: 'a time' } },
      Date: { json: { text: 'a date' } },
      Duration: { json: { text: 'a duration' } },
    },
  },
  {
    path: 'google.golang.org/protobuf/types/known/timestamppb',
    declarations: `type Timestamp struct { _ hidden; ${SECONDS} }`,
    types: { Timestamp: { json: { fields: SECONDS } } },
  },
  {
    path: 'google.golang.org/protobuf/types/known/durationpb',
    declarations: `type Duration struct { _ hidden; ${SECONDS} }`,
    types: { Duration: { json: { fields: SECONDS } } },
  },
  {
    path: 'k8s.io/apimachinery/pkg/apis/meta/v1',
    types: {
      Duration: { json: { parsing: { allowsEmpty: false, skipsNull: false } } },
      Time: {
        json: { parsing: { layout: '2006-01-02T15:04:05Z07:00', allowsEmpty: false, skipsNull: true } },
        hidesZero: true,
        marshals: ['text', 'null'],
      },
    },
  },
  {
    path: 'cloud.google.com/go/civil',
    types: {
      Date: { json: { text: 'a date', isStruct: true } },
      Time: { json: { text: 'a time', isStruct: true } },
    },
  },
  { path: 'golang.org/x/text/language', types: { Tag: { json: { text: 'a language', isStruct: true } } } },
]
