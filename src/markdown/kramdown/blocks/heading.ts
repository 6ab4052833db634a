import { rstrip, strip } from '../../../values/strings.ts'
import type { Run } from '../run.ts'
import { type Heading, type Renderer, type Rule, tokenWith } from '../tokens.ts'
import { followsBoundary, hasGfmQuirk } from './boundaries.ts'

const HASHES = { gfm: /(#{1,6})[ \t]/y, kramdown: /(#{1,6})/y }
const UNDERLINE = /([-=])[-=]*[ \t\v\f]*\n/y
const ID = /[ \t]\{#([A-Za-z_:\xc0-\uffff][\w:.\xb7-\uffff-]*)\}$/

export const hashHeading: Rule = {
  leads: '#',
  read(run) {
    const hashes = run.take(HASHES[run.document.options.input])?.[1]
    if (!hashes) return undefined
    const isGfm = hasGfmQuirk(run)
    if (!isGfm && !followsBoundary(run)) return undefined
    return readHeading(run, hashes.length, run.takeLine(), isGfm ? /[ \t]#+$/ : /(?<![\\#])#+$|(?<=\\#)#+$/)
  },
}

export const underlinedHeading: Rule = {
  read(run) {
    if (!followsBoundary(run) || !run.sees(/ {0,3}[^ \t]/y)) return undefined
    const line = run.takeLine()
    const underline = run.take(UNDERLINE)?.[1]
    return underline ? readHeading(run, underline === '=' ? 1 : 2, line) : undefined
  },
}

function readHeading(run: Run, level: number, line: string, closingHashes?: RegExp): Heading | undefined {
  let text = strip(line)
  const id = ID.exec(text)
  if (id) text = rstrip(text.slice(0, id.index))
  if (closingHashes) text = rstrip(text.replace(closingHashes, ''))
  if (text === '') return undefined
  const found = run.lexer.leaf(tokenWith('heading', { level, within: run.within }), text)
  run.document.headings.push(found)
  if (id?.[1]) found.attributes = new Map([['id', id[1]]])
  return run.block(found)
}

export const heading: Renderer<Heading> = {
  type: 'heading',
  write(token, out) {
    const level = Math.max(1, Math.min(6, token.level + out.settings.header_offset))
    return out.line(out.element(`h${level}`, token))
  },
}
