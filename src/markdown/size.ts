import { SiteError } from '../errors.ts'
import { RENDER_LIMITS } from '../limits.ts'

/** Characters. A longer text is judged before it is parsed, so that its refusal is quick. */
const LONG_TEXT = 25_000_000
const LINE_OR_SIGN = /[\n*_`[<|]/g
const ELEMENTS_PER_SIGN = 2

/** Counts the elements of one conversion. All are held until its end. */
export class ElementCount {
  #count = 0

  add(elements = 1): void {
    this.#count += elements
    if (this.#count <= RENDER_LIMITS.markdownElements) return
    throw new SiteError(`The Markdown has more than ${RENDER_LIMITS.markdownElements} elements.`, {
      remedy: 'Split it into several pages.',
    })
  }
}

export function checkLongText(text: string): void {
  if (text.length <= LONG_TEXT) return
  const count = new ElementCount()
  for (const _ of text.matchAll(LINE_OR_SIGN)) count.add(ELEMENTS_PER_SIGN)
}
