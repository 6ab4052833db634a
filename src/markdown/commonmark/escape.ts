import { escapeHtml } from '../../values/strings.ts'
import { characterNamed, characterNumbered } from '../entities.ts'

const ENTITY_OR_MARKUP = /&(?:(\w+)|#(\d{1,7})|#[xX]([\da-fA-F]{1,6}));|[&<>"]/g

export const escapeCode = (code: string): string => escapeHtml(code, /[&<>"]/g)

/** Entities become characters. Those that HTML 4 does not know are left for the browser. */
export function escapeText(text: string): string {
  return text.replace(ENTITY_OR_MARKUP, (written, name?: string, decimal?: string, hex?: string) => {
    if (written.length === 1) return escapeCode(written)
    const character = name ? characterNamed(name) : characterNumbered(Number(decimal ?? `0x${hex}`))
    return character === undefined ? written : escapeCode(character)
  })
}

export function escapeUrl(url: string): string {
  const encoded = url.toWellFormed().replace(/[^\w!#-/:;=?@~]+/g, encodeURIComponent)
  return escapeText(encoded).replaceAll("'", '&#x27;')
}
