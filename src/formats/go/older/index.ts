// The formats that go-playground/validator has changed, each as any version from 10.14.0 on judges it.
export { currencyAt, currencyNumericAt, subdivisionAt } from './codes.js'
export { goEmailAt } from './email.js'
export { dnsLabelAt, fqdnAt, goCidrv4At, goHostnameAt, hostnamePortAt } from './hosts.js'
export { cronAt, e164At, ulidAt, urn2141At } from './identifiers.js'
export { goPostcodeAt, postcodeOfFieldAt } from './postcodes.js'
export { goHttpUrlAt, goUrlAt } from './urls.js'
