// The functions of github.com/asaskevich/govalidator that judge text.

export * from './codes.js'
export * from './network.js'
export * from './text.js'
