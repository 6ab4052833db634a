import type { Run } from './run.ts'
import type { Writer } from './writer.ts'

export type Attributes = Map<string, string>

/** What stands between `{:` and `}`. */
export interface AttributeList {
  /** Names of lists that are defined elsewhere, and switches such as `toc`. */
  references: string[]
  attributes: Attributes
}

export interface Token {
  type: string
  /** The source that was just read. marked moves on by its length. */
  raw: string
  text: string
  tokens: Token[]
  /** Those that the construct itself gives, such as a link's `href`. */
  attributes?: Attributes
  /** They apply on top of `attributes`, once all definitions are known. */
  lists?: AttributeList[]
}

/** A token whose `tokens` are spans. They are read from `src` after all blocks, as a link may precede its definition. */
export interface Leaf extends Token {
  src: string
}

/** How to read one piece of syntax: a tokenizer extension for marked. */
export interface Rule {
  /** The characters that it can begin with, after a block's indentation. It is not asked at any other. */
  leads?: string
  /** Where a span may begin. Plain text runs up to the next such place. */
  start?: RegExp
  /** Moves `run.at` past what it reads. Giving `undefined` leaves the place to the next rule. */
  read(run: Run): Token | undefined
}

/** How to write one type of token: a renderer extension for marked. */
export interface Renderer<T extends Token = Token> {
  type: string
  write(token: T, out: Writer): string
}

export type Construct<T extends Token = Token> = Rule & Renderer<T>

export function token(type: string, text = '', tokens: Token[] = []): Token {
  return { type, raw: '', text, tokens, attributes: undefined, lists: undefined }
}

export function tokenWith<Fields extends object>(type: string, fields: Fields): Token & Fields {
  return Object.assign(token(type), fields)
}

/** For a rule that reads source and leaves no token of its own. */
export function nothing(): Token {
  return token('nothing')
}

export interface Heading extends Leaf {
  level: number
  within: number
}

export interface Text extends Token {
  /** It ends with its block's last line break, which is never a `<br />`. */
  endsBlock?: boolean
}
