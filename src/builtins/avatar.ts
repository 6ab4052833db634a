import { definePlugin, SiteError } from '../api/index.ts'
import { htmlText } from './support/markup.ts'
import { environmentVariable } from './support/site.ts'
import { variableOrWord } from './support/variables.ts'

const DEFAULTS = { size: 40 }
const SMALL_BELOW = 48
const DENSITIES = [1, 2, 3, 4]

export default definePlugin((plugin) => {
  plugin.hook('site', 'post_read', ({ config }) => {
    const host = environmentVariable('PAGES_AVATARS_URL')
    if (host) config.pages_avatars_url = host
  })

  plugin.tag(
    'avatar',
    async (tag) => {
      const { raw, site } = tag
      if (raw.trim() === '') throw new SiteError('The avatar has no user.', { remedy: 'Write {% avatar NAME %}.' })
      const markup = await tag.expand(raw)
      const variable = /\buser=([\w.]*\w)/.exec(raw)?.[1]
      const user = variable ? await variableOrWord(variable, tag) : (/[^\s@]\S*/.exec(markup)?.[0] ?? '')
      const size = Number(/\bsize=(\d+)\b/i.exec(markup)?.[1] ?? DEFAULTS.size)
      const pathAt = (density: number): string => `${user}?v=3&s=${size * density}`
      const host = site.config.pages_avatars_url ?? `https://avatars${crc32(pathAt(1)) % 4}.githubusercontent.com`
      const src = `${host}/${pathAt(1)}`
      const srcset = DENSITIES.map((density) => `${host}/${pathAt(density)} ${density}x`).join(', ')
      const attributes = Object.entries({
        class: size < SMALL_BELOW ? 'avatar avatar-small' : 'avatar',
        alt: user,
        width: size,
        height: size,
        'data-proofer-ignore': true,
        ...(markup.includes('lazy=true') ? { src: '', 'data-src': src, 'data-srcset': srcset } : { src, srcset }),
      })
      return `<img ${attributes.map(([name, value]) => `${name}="${htmlText(value)}"`).join(' ')} />`
    },
    { parse: false },
  )
})

/** Spreads the pictures over GitHub's hosts, each to the one that the gem picks. */
function crc32(text: string): number {
  let sum = -1
  for (const byte of new TextEncoder().encode(text)) {
    sum ^= byte
    for (let bit = 0; bit < 8; bit++) sum = (sum >>> 1) ^ (sum & 1 ? 0xedb88320 : 0)
  }
  return ~sum >>> 0
}
