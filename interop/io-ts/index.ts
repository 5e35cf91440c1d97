/**
 * Schemas as io-ts codecs and decoders, and those as schemas.
 *
 * @module tagpipe/io-ts
 */
export { fromDecoder, toDecoder } from './decoder.js'
export { fromType, toType, type TypeOptions } from './type.js'
