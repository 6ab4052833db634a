import { float, integer } from '../../values/types.ts'
import {
  type Condition,
  type Expression,
  type FilterCall,
  keyword,
  type LoopHeader,
  NIL,
  type Pipeline,
} from './tree.ts'

/** Not an Error: most are caught, to try the lax grammar. */
export class Malformed {
  readonly reason: string

  constructor(reason: string) {
    this.reason = reason
  }
}

const TOKEN = /"[^"]*"|'[^']*'|-?\d+(?:\.\d+)?|[a-zA-Z_][\w-]*\??|[=!<>]=|<>|\.\.|[^ \t\r\n\f\v]/g
const NAME = /^[a-zA-Z_]/
const COMPARISONS = new Set(['==', '!=', '<>', '<', '>', '<=', '>=', 'contains'])
const DEEPEST_NESTING = 100

export function numberLiteral(text: string): Expression {
  return { kind: 'literal', value: text.includes('.') ? float(Number.parseFloat(text)) : integer(BigInt(text)) }
}

/** Liquid's documented grammar. Strings have no escapes. */
export class StrictParser {
  readonly #tokens: string[]
  #at = 0

  constructor(markup: string) {
    this.#tokens = markup.match(TOKEN) ?? []
  }

  pipeline(): Pipeline {
    const input = this.#tokens.length === 0 ? NIL : this.#expression()
    const filters: FilterCall[] = []
    while (this.#accept('|')) filters.push(this.#filter())
    return this.#finish({ input, filters })
  }

  condition(): Condition {
    const first = this.#comparison()
    for (let last = first; this.#peek() === 'and' || this.#peek() === 'or'; last = last.rest.condition) {
      last.rest = { joiner: this.#name(), condition: this.#comparison() }
    }
    return this.#finish(first)
  }

  loopHeader(): LoopHeader {
    const variable = this.#name()
    this.#expect('in')
    const start = this.#at
    const collection = this.#expression()
    const name = `${variable}-${this.#tokens.slice(start, this.#at).join('')}`
    const reversed = this.#accept('reversed')
    const attributes = new Map<string, Expression>()
    while (this.#peek(1) === ':') {
      const attribute = this.#name()
      this.#expect(':')
      attributes.set(attribute, this.#expression())
    }
    return this.#finish({ variable, collection, name, reversed, attributes })
  }

  #filter(): FilterCall {
    const call: FilterCall = { name: this.#name(), args: [], keywords: [] }
    if (!this.#accept(':')) return call
    do {
      if (this.#peek(1) === ':') {
        const name = this.#name()
        this.#expect(':')
        call.keywords.push([name, this.#expression()])
      } else call.args.push(this.#expression())
    } while (this.#accept(','))
    return call
  }

  #comparison(): Condition {
    const left = this.#expression()
    if (!COMPARISONS.has(this.#peek())) return { left }
    return { left, operator: this.#tokens[this.#at++], right: this.#expression() }
  }

  #expression(depth = 0): Expression {
    if (depth > DEEPEST_NESTING) throw new Malformed('brackets are nested too deeply')
    const token = this.#peek()
    if (token.length > 1 && (token[0] === '"' || token[0] === "'")) {
      this.#at++
      return { kind: 'literal', value: token.slice(1, -1) }
    }
    if (/^-?\d/.test(token)) {
      this.#at++
      return numberLiteral(token)
    }
    if (!this.#accept('(')) return this.#path(depth)
    const first = this.#expression(depth + 1)
    this.#expect('..')
    const last = this.#expression(depth + 1)
    this.#expect(')')
    return { kind: 'range', first, last }
  }

  #path(depth: number): Expression {
    const root = this.#peek() === '[' ? this.#bracketed(depth) : this.#name()
    const steps: (string | Expression)[] = []
    while (this.#peek() === '[' || this.#peek() === '.') {
      steps.push(this.#accept('.') ? this.#name() : this.#bracketed(depth))
    }
    return (typeof root === 'string' && steps.length === 0 && keyword(root)) || { kind: 'path', root, steps }
  }

  #bracketed(depth: number): Expression {
    this.#expect('[')
    const key = this.#expression(depth + 1)
    this.#expect(']')
    return key
  }

  #name(): string {
    if (!NAME.test(this.#peek())) throw this.#expected('a name')
    return this.#tokens[this.#at++] as string
  }

  #peek(ahead = 0): string {
    return this.#tokens[this.#at + ahead] ?? ''
  }

  #accept(token: string): boolean {
    if (this.#peek() !== token) return false
    this.#at++
    return true
  }

  #expect(token: string): void {
    if (!this.#accept(token)) throw this.#expected(`"${token}"`)
  }

  #finish<T>(tree: T): T {
    if (this.#at < this.#tokens.length) throw this.#expected('the end')
    return tree
  }

  #expected(wanted: string): Malformed {
    return new Malformed(`expected ${wanted}, found ${this.#peek() ? `"${this.#peek()}"` : 'the end'}`)
  }
}
