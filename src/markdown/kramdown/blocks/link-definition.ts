import { strip } from '../../../values/strings.ts'
import type { LinkTarget } from '../document.ts'
import { linkLabel } from '../link-label.ts'
import { type Rule, token } from '../tokens.ts'

const TITLE_LINE = /[ \t]*(["'])([^\n]+)\1[ \t]*\n/y

/** `[label]: url "title"`, with the title on the same line or the next. */
export const linkDefinition: Rule = {
  leads: '[',
  read(run) {
    const label = run.take(/ {0,3}\[([^\n\]]+)\]:/y)?.[1]
    const target = label && parseTarget(strip(run.takeLine()))
    if (!target) return undefined
    target.title ??= run.take(TITLE_LINE)?.[2]
    target.definition = run.block(token('definition'))
    run.document.links.set(linkLabel(label), target)
    return target.definition
  },
}

function parseTarget(line: string): LinkTarget | undefined {
  const bracketed = /^<([^>]*)>(?:[ \t]+(["'])(.+)\2)?$/s.exec(line)
  if (bracketed) return { url: bracketed[1] ?? '', title: bracketed[3] }
  const gap = line.search(/[ \t]["']/)
  if (gap < 0) return line ? { url: line } : undefined
  const title = /^(["'])(.+)\1$/s.exec(line.slice(gap + 1))?.[2]
  return title ? { url: strip(line.slice(0, gap)), title } : undefined
}
