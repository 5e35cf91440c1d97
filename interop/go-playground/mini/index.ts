/** @module tagpipe/go-playground/mini */
export {}
