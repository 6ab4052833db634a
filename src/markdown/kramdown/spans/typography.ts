import { toText } from '../../../values/text.ts'
import { entityHtml, escapeText } from '../escape.ts'
import { type Construct, type Token, token, tokenWith } from '../tokens.ts'

interface Sign extends Token {
  /** Its key in the option `typographic_symbols`. */
  name: string
}

const SIGNS: Record<string, { name: string; text: string }> = {
  '---': { name: 'mdash', text: '—' },
  '--': { name: 'ndash', text: '–' },
  '...': { name: 'hellip', text: '…' },
  '<< ': { name: 'laquo_space', text: '«\xa0' },
  ' >>': { name: 'raquo_space', text: '\xa0»' },
  '<<': { name: 'laquo', text: '«' },
  '>>': { name: 'raquo', text: '»' },
}
const WRITTEN = /---?|\.\.\.|\\<<|\\>>|<< ?| ?>>/y

export const typography: Construct<Sign> = {
  type: 'typography',
  leads: '-.\\<> ',
  start: WRITTEN,
  read(run) {
    const written = run.take(WRITTEN)?.[0] ?? ''
    const sign = SIGNS[written]
    if (sign) return tokenWith('typography', sign)
    run.tokens.push(token('entity', written.charAt(1)))
    return token('entity', written.charAt(1))
  },
  write({ name, text }, { settings }) {
    const own = settings.typographic_symbols[name]
    if (own !== undefined) return escapeText(toText(own))
    return Array.from(text, (character) => entityHtml(character, settings)).join('')
  },
}
