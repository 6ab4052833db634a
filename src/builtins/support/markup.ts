import { textOf } from './values.ts'

const ENTITIES: Record<string, string> = { '&': '&amp;', '<': '&lt;', '>': '&gt;', '"': '&quot;' }
const toEntity = (character: string): string => ENTITIES[character] ?? character

/** Keeps a value inside its element or its double quotes. Entities stay as written, as they do with the gems. */
export function htmlText(value: unknown): string {
  return textOf(value).replace(/[<>"]/g, toEntity)
}

/** For XML, where a bare `&` is an error. */
export function xmlText(value: unknown): string {
  return textOf(value).replace(/[&<>"]/g, toEntity)
}

/** JSON that can neither end its `<script>` element nor keep it from ending. */
export function scriptSafe(json: string): string {
  return json.replace(/<(?=[/!]|script)/gi, '\\u003c')
}

export function cdata(text: string): string {
  return `<![CDATA[${text.replaceAll(']]>', ']]]]><![CDATA[>')}]]>`
}

/** XML has no way to write these characters, and one of them makes a reader refuse the whole file. */
export function withoutControls(xml: string): string {
  return xml.replace(/(?![\t\n\r\x7f-\x9f])[\p{Cc}\ufffe\uffff]/gu, '')
}
