import { escapeHtml } from '../../values/strings.ts'
import { isBlank } from '../characters.ts'
import { nameOfCharacter } from '../entities.ts'
import type { Options } from './options.ts'
import type { Attributes } from './tokens.ts'

const BARE_AMPERSAND = '&(?![\\w:][-\\w.:]*;|#\\d+;|#x[\\da-fA-F]+;)'
const UNSAFE_IN_TEXT = new RegExp(`[<>]|${BARE_AMPERSAND}`, 'g')
const UNSAFE_IN_ATTRIBUTE = new RegExp(`[<>"]|${BARE_AMPERSAND}`, 'g')

export function escapeCode(code: string): string {
  return escapeHtml(code, /[&<>]/g)
}

/** Leaves entities as they are. */
export function escapeText(text: string): string {
  return /[&<>]/.test(text) ? escapeHtml(text, UNSAFE_IN_TEXT) : text
}

export function attributesHtml(attributes: Attributes): string {
  let html = ''
  for (const [name, value] of attributes) {
    if (name !== 'id' || !isBlank(value)) html += ` ${name}="${escapeHtml(value, UNSAFE_IN_ATTRIBUTE)}"`
  }
  return html
}

/** A character in the form that `entity_output` asks for. `written` is the entity as the source has it. */
export function entityHtml(character: string, { entity_output: form }: Options, written?: string): string {
  const isMarkup = character === '<' || character === '>' || character === '&'
  if (form === 'as_char' && !isMarkup) return character
  if (written && (form === 'as_char' || form === 'as_input')) return written
  const name = form === 'symbolic' || isMarkup || character === '"' ? nameOfCharacter(character) : undefined
  return name ? `&${name};` : `&#${character.codePointAt(0)};`
}
