import type { Library } from '../library.js'

export const TAG_READERS: readonly Library[] = [
  {
    path: /^github\.com\/(?:asaskevich\/govalidator|(?:astaxie|beego)\/beego)/,
    tag: { key: 'valid', effect: 'judges' },
  },
  { path: /^github\.com\/(?:bytedance\/go-tagexpr|cloudwego\/hertz)/, tag: { key: 'vd', effect: 'judges' } },
  { path: /^github\.com\/gogf\/gf/, tag: { key: 'v', effect: 'judges' } },
  {
    path: /^(?:github\.com\/gookit\/validate|gopkg\.in\/validator\.v2)/,
    tag: { key: 'validate', effect: 'judges' },
  },
  { path: /^github\.com\/go-playground\/mold/, tag: { key: 'mod', effect: 'changes' } },
  { path: /^github\.com\/leebenson\/conform/, tag: { key: 'conform', effect: 'changes' } },
  {
    path: /^github\.com\/(?:creasty\/defaults|mcuadros\/go-defaults)/,
    tag: { key: 'default', effect: 'fills' },
  },
]
