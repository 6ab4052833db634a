interface Search {
  from: number
  found: RegExpExecArray | null
}

/** Text that remembers its searches, so that a thousand openers without a closer cost one search and not a thousand. */
export class Source {
  readonly text: string
  #searches?: Map<string, Search>
  #notes?: Map<string, Map<number, number>>

  constructor(text: string) {
    this.text = text
  }

  /** The match of a sticky pattern at a place. */
  match(pattern: RegExp, at: number): RegExpExecArray | null {
    pattern.lastIndex = at
    return pattern.exec(this.text)
  }

  /** Where a sticky pattern's match at a place ends, or -1. */
  skip(pattern: RegExp, at: number): number {
    pattern.lastIndex = at
    return pattern.test(this.text) ? pattern.lastIndex : -1
  }

  has(pattern: RegExp, at: number): boolean {
    return this.skip(pattern, at) >= 0
  }

  /** The next match of a global pattern. */
  find(pattern: RegExp, from: number): RegExpExecArray | null {
    this.#searches ??= new Map()
    const known = this.#searches.get(pattern.source)
    if (known && known.from <= from && (!known.found || from <= known.found.index)) return known.found
    const found = this.match(pattern, from)
    this.#searches.set(pattern.source, { from, found })
    return found
  }

  indexOf(pattern: RegExp, from: number): number {
    return this.find(pattern, from)?.index ?? -1
  }

  /** The start of the next line, or the end of the text. */
  nextLine(from: number): number {
    return this.text.indexOf('\n', from) + 1 || this.text.length
  }

  /** A rule's own record of what it found out about places in the text, such as where an opener closes. */
  notes(topic: string): Map<number, number> {
    this.#notes ??= new Map()
    const notes = this.#notes.get(topic) ?? new Map<number, number>()
    this.#notes.set(topic, notes)
    return notes
  }
}

export function endOf(match: RegExpExecArray): number {
  return match.index + match[0].length
}
