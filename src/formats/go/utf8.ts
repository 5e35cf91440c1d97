/** A text's UTF-8 bytes, one to a character, for the Go parsers that count or cut by bytes. */
export function utf8Bytes(text: string): string {
  if (!/[\u0080-\uffff]/.test(text)) return text
  const bytes = new TextEncoder().encode(text)
  let result = ''
  // In pieces, because the number of arguments is limited.
  for (let at = 0; at < bytes.length; at += 4096)
    result += Reflect.apply(String.fromCharCode, null, bytes.subarray(at, at + 4096))
  return result
}
