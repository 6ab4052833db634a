import { escapeHtml, escapeXml } from '../../values/strings.ts'
import { inspect as inspectValue, toJson, toText } from '../../values/text.ts'
import type { Context } from '../context.ts'

function escapeFilter(input: unknown): string | null {
  return input === null || input === undefined ? null : escapeHtml(toText(input))
}

export { escapeFilter as escape, escapeFilter as h }

export const escape_once = (input: unknown): string => escapeHtml(toText(input), /["<>']|&(?![a-zA-Z]+;|#\d+;)/g)
export const xml_escape = (input: unknown): string => escapeXml(toText(input))
export const newline_to_br = (input: unknown): string => toText(input).replace(/\r?\n/g, '<br />\n')
export const jsonify = (input: unknown): string => toJson(input)
export const inspect = (input: unknown): string => escapeXml(inspectValue(input))

/** Cuts from each opener to its closer, in linear time even when none is closed. */
function removeSpans(text: string, opener: RegExp, closers: Record<string, string>): string {
  const unclosed = new Set<string>()
  let [kept, from] = ['', 0]
  opener.lastIndex = 0
  for (let match = opener.exec(text); match; match = opener.exec(text)) {
    const closer = closers[match[0]] as string
    const end = unclosed.has(closer) ? -1 : text.indexOf(closer, opener.lastIndex)
    if (end === -1) {
      unclosed.add(closer)
      continue
    }
    kept += text.slice(from, match.index)
    from = opener.lastIndex = end + closer.length
  }
  return kept + text.slice(from)
}

const HIDDEN_CLOSERS = { '<script': '</script>', '<style': '</style>', '<!--': '-->' }

export function strip_html(input: unknown): string {
  const visible = removeSpans(toText(input), /<script|<style|<!--/g, HIDDEN_CLOSERS)
  const end = visible.lastIndexOf('>') + 1
  return visible.slice(0, end).replace(/<[^>]*>/g, '') + visible.slice(end)
}

export function markdownify(this: Context, input: unknown): unknown {
  const text = toText(input)
  return this.awaited(['markdownify', text], () => this.host.convertMarkdown(text))
}

export function smartify(this: Context, input: unknown): string {
  return this.host.smartify(toText(input))
}
