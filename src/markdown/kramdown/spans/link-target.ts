import { strip } from '../../../values/strings.ts'
import type { LinkTarget } from '../document.ts'
import { linkLabel } from '../link-label.ts'
import type { Run } from '../run.ts'
import { endOf, type Source } from '../source.ts'
import { removeEscapes } from './escape.ts'

const LABEL_OPENER = /[ \t-\r]*\[/y
const BRACKET = /\]/g
const ANGLE_END = /[>\n]/g
const IN_PARENTHESES = /[()]|[ \t-\r](?=["'])/g
const TITLE_OPENER = /[ \t-\r]*(["'])/y
const TITLE_ENDS = { double: /"[ \t-\r]*\)/g, single: /'[ \t-\r]*\)/g }
const MAX_LABEL = 2000

/** Takes what follows a link's text: `(url "title")`, `[label]`, or nothing when the text is its own label. */
export function takeTarget(run: Run, textStart: number, textEnd: number): LinkTarget | undefined {
  if (run.text[run.at] === '(') return takeInlineTarget(run)
  const { links, options } = run.document
  if (links.size === 0 && options.link_defs.size === 0) return undefined

  const labelStart = run.source.skip(LABEL_OPENER, run.at)
  const labelEnd = labelStart < 0 ? -1 : run.source.indexOf(BRACKET, labelStart)
  if (labelEnd >= 0) run.at = labelEnd + 1
  const isOwnLabel = labelEnd <= labelStart
  const written = isOwnLabel ? run.text.slice(textStart, textEnd) : run.text.slice(labelStart, labelEnd)
  if (written.length > MAX_LABEL) return undefined
  const label = linkLabel(isOwnLabel ? removeEscapes(written) : written)
  return links.get(label) ?? options.link_defs.get(label)
}

function takeInlineTarget(run: Run): LinkTarget | undefined {
  const { source, text, at } = run
  const angle = text[at + 1] === '<' ? source.find(ANGLE_END, at) : null
  const isBracketed = angle?.[0] === '>'
  const end = isBracketed ? angle.index + 1 : endOfUrl(source, at)
  if (end < 0) return undefined
  run.at = end
  const title = text[end] === ')' ? undefined : takeTitle(run)
  if (title === undefined && !run.take(/\)/y)) return undefined
  return { url: isBracketed ? text.slice(at + 2, end - 1) : strip(text.slice(at + 1, end)), title }
}

/** The matching parenthesis, or the space before a title, or -1. */
function endOfUrl(source: Source, opener: number): number {
  const closers = source.notes('(')
  const open = closers.has(opener) ? [] : [opener]
  for (let at = opener + 1; open.length > 0; ) {
    const mark = source.match(IN_PARENTHESES, at)
    if (mark?.[0] === '(') open.push(mark.index)
    else for (const place of open.splice(mark?.[0] === ')' ? -1 : 0)) closers.set(place, mark?.index ?? -1)
    at = (mark?.index ?? at) + 1
  }
  return closers.get(opener) ?? -1
}

function takeTitle(run: Run): string | undefined {
  const opener = run.source.match(TITLE_OPENER, run.at)
  const closer = opener && run.source.find(TITLE_ENDS[opener[1] === '"' ? 'double' : 'single'], endOf(opener) + 1)
  if (!opener || !closer) return undefined
  run.at = endOf(closer)
  return run.text.slice(endOf(opener), closer.index)
}
