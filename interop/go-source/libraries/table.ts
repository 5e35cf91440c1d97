import type { Library } from './library.js'
import { API_TYPES } from './modules/api-types.js'
import { DATABASES } from './modules/databases.js'
import { DECIMAL } from './modules/decimal.js'
import { ENT_LIBRARIES } from './modules/ent.js'
import { ERRORS } from './modules/errors.js'
import { FRAMEWORKS } from './modules/frameworks.js'
import { GO_SWAGGER } from './modules/go-swagger.js'
import { GOVALIDATOR } from './modules/govalidator.js'
import { HANDLING } from './modules/handlers/index.js'
import { IDENTIFIERS } from './modules/identifiers.js'
import { JSON_DECODERS } from './modules/json.js'
import { LO } from './modules/lo.js'
import { OPTIONALS } from './modules/optionals.js'
import { OZZO } from './modules/ozzo.js'
import { ROUTERS } from './modules/routers/index.js'
import { TAG_READERS } from './modules/tag-readers.js'
import { TOOLING } from './modules/tooling.js'
import { VALIDATOR } from './modules/validator.js'
import { COLLECTIONS } from './standard/collections.js'
import { ENCODING } from './standard/encoding.js'
import { MATH } from './standard/math.js'
import { NET } from './standard/net.js'
import { SQL } from './standard/sql.js'
import { SYSTEM } from './standard/system.js'
import { TEXT } from './standard/text.js'
import { TIME } from './standard/time.js'
import { UNICODE } from './standard/unicode.js'
import { WRITERS } from './writers.js'

/** All that tagpipe knows of packages whose source it does not read. */
export const LIBRARIES: readonly Library[] = [
  ...COLLECTIONS,
  ...ENCODING,
  ...MATH,
  ...NET,
  ...SQL,
  ...SYSTEM,
  ...TEXT,
  ...TIME,
  ...UNICODE,
  ...API_TYPES,
  ...DATABASES,
  ...DECIMAL,
  ...ENT_LIBRARIES,
  ...ERRORS,
  ...FRAMEWORKS,
  ...GO_SWAGGER,
  ...GOVALIDATOR,
  ...HANDLING,
  ...IDENTIFIERS,
  ...JSON_DECODERS,
  ...LO,
  ...OPTIONALS,
  ...OZZO,
  ...ROUTERS,
  ...TAG_READERS,
  ...TOOLING,
  ...VALIDATOR,
  ...WRITERS,
]
