import { extname, isHtmlExtension } from '../../../../src/values/paths.ts'
import { visibleCss } from './visible-css.ts'
import { visibleHtml } from './visible-html.ts'
import { visibleJson, visibleLines } from './visible-text.ts'
import { visibleXml } from './visible-xml.ts'

export interface Difference {
  /** Each side around the first place where they part. */
  jekyll: string
  edgewick: string
  /** The same for pages that differ in the same way, whatever stands around it. */
  signature: string
  onlyColours: boolean
}

const CONTEXT = 40
const SHOWN = 160
const LOOK_AHEAD = 12
/** `site.time` is when Jekyll started, and its newest file shows when it ended. */
const LONGEST_BUILD = 3_600_000
const TIMESTAMP =
  /\d{4}-\d\d-\d\d[T ]\d\d:\d\d:\d\d(?: ?(?:Z|UTC|[-+]\d\d:?\d\d))?|\w{3}, \d\d \w{3} \d{4} \d\d:\d\d:\d\d [-+\w]+|\b\d{10}\b/g

function withoutBuildTime(text: string, builtAt: number): string {
  return text.replace(TIMESTAMP, (written) => {
    const age = builtAt - (/^\d+$/.test(written) ? Number(written) * 1000 : Date.parse(written))
    return age > -2000 && age < LONGEST_BUILD ? 'the-time-of-the-build' : written
  })
}

function visible(path: string, text: string, colours: boolean): string[] {
  const extension = extname(path).toLowerCase()
  if (isHtmlExtension(extension)) return visibleHtml(text, colours)
  if (/^\.(?:xml|atom|rss|svg|xslt?)$/.test(extension)) return visibleXml(text, colours)
  if (extension === '.css') return visibleCss(text)
  return (/^\.(?:json|webmanifest)$/.test(extension) && visibleJson(text)) || visibleLines(text)
}

function firstDifference(theirs: string[], ours: string[]): Omit<Difference, 'onlyColours'> | undefined {
  let index = 0
  while (index < theirs.length && theirs[index] === ours[index]) index++
  if (index === theirs.length && index === ours.length) return undefined
  const [left = '', right = ''] = [theirs[index], ours[index]]
  let at = 0
  while (at < left.length && left[at] === right[at]) at++
  const before = (theirs.slice(Math.max(0, index - 3), index).join('') + left.slice(0, at)).slice(-CONTEXT)
  const from = (parts: string[]): string =>
    parts
      .slice(index, index + LOOK_AHEAD)
      .join('')
      .slice(at, at + SHOWN - CONTEXT)
  // Where one side only has something more, what the other goes on with is no part of the difference.
  const comesLater = (part: string, parts: string[]): boolean =>
    parts.slice(index + 1, index + LOOK_AHEAD).includes(part)
  const alone = (part: string): string => part.replace(/ (?:href|src|content)="[^"]*"/g, '')
  const changed = [left, right].map((part) => part.slice(Math.max(0, at - 10), at + CONTEXT))
  let essence = changed
  if (comesLater(right, theirs)) essence = [alone(left), '']
  else if (comesLater(left, ours)) essence = ['', alone(right)]
  const signature = JSON.stringify(essence)
  return { jekyll: before + from(theirs), edgewick: before + from(ours), signature }
}

/** The first thing that a reader could notice. With `builtAt`, the moments just before it count as one. */
export function differenceOf(path: string, jekyll: string, edgewick: string, builtAt?: number): Difference | undefined {
  if (jekyll === edgewick) return undefined
  const [theirs = '', ours = ''] = [jekyll, edgewick].map((text) => (builtAt ? withoutBuildTime(text, builtAt) : text))
  const compare = (colours: boolean) => firstDifference(visible(path, theirs, colours), visible(path, ours, colours))
  const any = compare(true)
  if (!any) return undefined
  const beyondColours = compare(false)
  return { ...(beyondColours ?? any), onlyColours: !beyondColours }
}
