import { escapeText } from '../escape.ts'
import type { Construct, Rule, Text } from '../tokens.ts'
import type { Writer } from '../writer.ts'
import { withAbbreviations } from './abbreviation.ts'

let breakBetweenIdeographs: RegExp | undefined

/** All up to the next place where another rule may start. */
export const text: Construct<Text> = {
  type: 'text',
  read(run) {
    const end = run.rules.nextStart(run)
    return end > run.at ? run.plain(run.takeTo(end)) : undefined
  },
  write(token, out) {
    const hasAbbreviations = out.document.abbreviations.size > 0 && !out.isVerbatim
    const { endsBlock } = token
    const content = endsBlock ? withoutLastBreak(token.text, out) : token.text
    const html = hasAbbreviations
      ? withAbbreviations(content, out, (part) => textHtml(part, out))
      : textHtml(content, out)
    return endsBlock ? `${html}\n` : html
  },
}

/** What looked like the start of a span and was not. */
export const loneCharacter: Rule = { read: (run) => run.plain(run.takeTo(run.at + 1)) }

function lineBreakOf({ settings }: Writer): string {
  return settings.hard_wrap ? '\n' : '\\\n'
}

function withoutLastBreak(content: string, out: Writer): string {
  return content.slice(0, out.breaksLines && content.endsWith(lineBreakOf(out)) ? -lineBreakOf(out).length : -1)
}

function textHtml(content: string, out: Writer): string {
  const lineBreak = lineBreakOf(out)
  if (!out.breaksLines || !content.includes(lineBreak)) return lineHtml(content, out)
  return content
    .split(lineBreak)
    .map((line) => lineHtml(line, out))
    .join('<br />\n')
}

function lineHtml(content: string, { settings }: Writer): string {
  if (!settings.remove_line_breaks_for_cjk) return escapeText(content)
  const ideograph = '[\\p{sc=Han}\\p{sc=Hiragana}\\p{sc=Katakana}]'
  breakBetweenIdeographs ??= new RegExp(`(?<=${ideograph})\\n(?=${ideograph})`, 'gu')
  return escapeText(content.replace(breakBetweenIdeographs, ''))
}
