import { downcase } from '../values/strings.ts'
import { WORD } from './characters.ts'

let notInUnicodeIds: RegExp | undefined

/** As on GitHub: letters of any script are kept. */
export function gfmId(text: string): string {
  const kept = downcase(text)
    .replace(/[^\w \t\x80-\uffff-]|[‘’“”–—…]/g, '')
    .replace(/[ \t]/g, '-')
  if (!/[^\w-]/.test(kept)) return kept
  notInUnicodeIds ??= new RegExp(`[^${WORD}-]`, 'gu')
  return kept.replace(notInUnicodeIds, '')
}

/** ASCII only, from the first letter on. */
export function kramdownId(text: string): string {
  return text
    .replace(/^[^a-zA-Z]+|[^a-zA-Z\d -]/g, '')
    .replaceAll(' ', '-')
    .toLowerCase()
}

/** Tells repeats apart: `id`, `id-1`, `id-2`. */
export function numbered(id: string, uses: Map<string, number>): string {
  const count = uses.get(id) ?? 0
  uses.set(id, count + 1)
  return count === 0 ? id : `${id}-${count}`
}
