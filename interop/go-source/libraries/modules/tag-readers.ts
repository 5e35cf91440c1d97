import type { Library } from '../library.js'

/** The keywords of JSON Schema that are also the keys of a tag. */
const SCHEMA_TAGS = [
  'minimum exclusiveMinimum maximum exclusiveMaximum multipleOf minLength maxLength pattern format enum const',
  'minItems maxItems uniqueItems minProperties maxProperties required nullable dependentRequired',
].join(' ')

export const TAG_READERS: readonly Library[] = [
  { path: /^github\.com\/asaskevich\/govalidator/, tags: { judges: 'valid' } },
  { path: /^github\.com\/bytedance\/go-tagexpr/, tags: { judges: 'vd' } },
  {
    path: /^(?:github\.com\/gookit\/validate|gopkg\.in\/(?:validator\.v2|dealancer\/validate))/,
    tags: { judges: 'validate' },
  },
  {
    path: /^(?:gitea\.com\/go-chi|github\.com\/(?:go-macaron|martini-contrib))\/binding/,
    tags: { judges: 'binding' },
    binds: 'text',
  },
  { path: /^github\.com\/go-playground\/mold/, tags: { changes: 'mod' } },
  { path: /^github\.com\/leebenson\/conform/, tags: { changes: 'conform' } },
  { path: /^github\.com\/(?:creasty\/defaults|mcuadros\/go-defaults)/, tags: { fills: 'default' } },
  { path: /^github\.com\/(?:astaxie|beego)\/beego/, tags: { judges: 'valid' }, binds: 'text' },
  {
    path: /^github\.com\/cloudwego\/hertz/,
    tags: { judges: 'vd', fills: 'default', binds: 'path cookie raw_body file_name' },
    binds: 'text',
  },
  { path: 'github.com/gofiber/fiber', tags: { binds: 'params reqHeader cookie' }, binds: 'text' },
  { path: /^github\.com\/gofiber\/fiber\/v[23]$/, tags: { binds: 'cookie binding_source' } },
  { path: /^github\.com\/kataras\/iris/, tags: { binds: 'url' }, binds: 'text' },
  { path: /^github\.com\/go-playground\/form/, binds: 'text' },
  { path: /^github\.com\/gorilla\/schema/, tags: { binds: 'schema' } },
  { path: /^github\.com\/ggicci\/httpin/, tags: { binds: 'in' } },
  { path: /^github\.com\/(?:zeromicro|tal-tech)\/go-zero/, tags: { binds: 'path' }, binds: 'all' },
  {
    path: /^github\.com\/gogf\/gf/,
    tags: { judges: 'v valid gvalid', fills: 'd default', binds: 'p param in' },
    binds: 'all',
  },
  {
    path: /^github\.com\/(?:danielgtaylor\/huma|swaggest\/rest)/,
    tags: { judges: SCHEMA_TAGS, fills: 'default', binds: 'path cookie formData' },
    binds: 'all',
  },
]

/** The keys that are read here, and those that only describe a field, or serve another format or a database. */
export const KNOWN_TAGS: ReadonlySet<string> = new Set(
  `json validate binding form query uri param header params reqHeader time_format time_location time_utc collection_format
  xml yaml toml ini hcl csv bson msgpack cbor avro thrift protobuf protobuf_key protobuf_val protobuf_oneof mapstructure
  db gorm xorm bun pg sql boil orm ch redis dynamodbav firestore env copier structs
  label comment description doc title example examples default format enums swaggertype swaggerignore extensions
  readOnly readonly writeOnly deprecated patternDescription contentType`.split(/\s+/),
)
