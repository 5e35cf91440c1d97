/** @module tagpipe/go/std */
export {}
