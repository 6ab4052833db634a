/** A position in a text, moved by sticky patterns. */
export class Cursor {
  readonly text: string
  at = 0

  constructor(text: string) {
    this.text = text
  }

  get next(): string | undefined {
    return this.text[this.at]
  }

  sees(pattern: RegExp): boolean {
    pattern.lastIndex = this.at
    return pattern.test(this.text)
  }

  skip(pattern: RegExp): boolean {
    const found = this.sees(pattern)
    if (found) this.at = pattern.lastIndex
    return found
  }

  take(pattern: RegExp): string | undefined {
    const start = this.at
    return this.skip(pattern) ? this.text.slice(start, this.at) : undefined
  }

  /** Passes the quoted scalar that starts here. A pattern would overflow its stack on a long one. */
  skipQuoted(): boolean {
    const { text } = this
    const quote = this.next as string
    for (let end = text.indexOf(quote, this.at + 1); end >= 0; end = text.indexOf(quote, end + 1)) {
      let backslashes = 0
      while (quote === '"' && text[end - backslashes - 1] === '\\') backslashes++
      if (quote === "'" && text[end + 1] === "'") end++
      else if (backslashes % 2 === 0) {
        this.at = end + 1
        return true
      }
    }
    return false
  }
}
