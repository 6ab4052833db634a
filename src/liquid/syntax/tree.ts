/** What the markup inside `{{ }}` and `{% %}` is parsed into, by either grammar. */

export type Expression =
  | { kind: 'literal'; value: unknown }
  /** `empty` and `blank`: tests in a comparison, and the empty string anywhere else. */
  | { kind: 'test'; name: 'empty' | 'blank' }
  | { kind: 'range'; first: Expression; last: Expression }
  /** A string is a name after a dot; an expression stands in brackets. */
  | { kind: 'path'; root: string | Expression; steps: (string | Expression)[] }

export interface FilterCall {
  name: string
  args: Expression[]
  keywords: [string, Expression][]
}

export interface Pipeline {
  input: Expression
  filters: FilterCall[]
}

export interface Condition {
  left: Expression
  operator?: string
  right?: Expression
  /** Liquid has no precedence: `and` and `or` take all that stands to their right. */
  rest?: { joiner: string; condition: Condition }
}

export interface LoopHeader {
  variable: string
  collection: Expression
  /** The variable and the collection as written, which `offset: continue` goes by. */
  name: string
  reversed: boolean
  attributes: Map<string, Expression>
}

export const NIL: Expression = { kind: 'literal', value: null }

const KEYWORDS = new Map<string, Expression>([
  ['nil', NIL],
  ['null', NIL],
  ['true', { kind: 'literal', value: true }],
  ['false', { kind: 'literal', value: false }],
  ['empty', { kind: 'test', name: 'empty' }],
  ['blank', { kind: 'test', name: 'blank' }],
])

export function keyword(word: string): Expression | undefined {
  return KEYWORDS.get(word)
}
