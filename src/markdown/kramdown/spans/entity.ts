import { characterNamed, characterNumbered } from '../../entities.ts'
import { entityHtml } from '../escape.ts'
import { type Construct, type Token, token, tokenWith } from '../tokens.ts'

interface Entity extends Token {
  written?: string
}

const ENTITY = /&(?:([\w:][-\w.:]*)|#(\d+)|#x([\da-fA-F]+));/y

export const entity: Construct<Entity> = {
  type: 'entity',
  leads: '&',
  start: /&/y,
  read(run) {
    const [written, name, decimal, hex] = run.take(ENTITY) ?? []
    if (!written) return undefined
    const character = name ? characterNamed(name) : characterNumbered(Number(decimal ?? `0x${hex}`))
    if (character !== undefined || !name) return tokenWith('entity', { text: character ?? '', written })
    // A name that HTML 4 does not have is shown as it was typed.
    run.tokens.push(token('entity', '&'))
    return token('text', written.slice(1))
  },
  write: ({ text, written }, out) => (text ? entityHtml(text, out.settings, written) : (written ?? '')),
}
