import { toText } from '../values/text.ts'
import { type Hash, toPlainHash } from '../values/types.ts'
import { createCommonMark, KEPT_LINE_BREAK } from './commonmark/index.ts'
import { createKramdown, createSmartyPants } from './kramdown/index.ts'
import { checkLongText } from './size.ts'

export interface Markdown {
  convert(text: string): string
  /** Typographic quotes, dashes and ellipses, with no other conversion. */
  smartify(text: string): string
}

type Convert = (text: string) => string

/** GitHub Pages fixes these for `markdown: GFM`. */
const GFM = { options: ['unsafe', 'footnotes'], extensions: ['table', 'strikethrough', 'autolink', 'tagfilter'] }

const ENGINES = new Map<string, (config: Hash) => Convert>([
  ['kramdown', createKramdown],
  ['commonmark', (config) => createCommonMark(config.commonmark, 'plain')],
  ['commonmarkghpages', (config) => createCommonMark(config.commonmark, 'GitHub Pages')],
  ['gfm', () => createCommonMark(GFM, 'GitHub Pages')],
])

const engineName = (config: Hash): string => toText(config.markdown).toLowerCase() || 'kramdown'

/** What `{% highlight %}` wrote, made safe from the Markdown engine where that engine's gem does so. */
export function shieldCode(html: string, config: Hash): string {
  return ['commonmarkghpages', 'gfm'].includes(engineName(config)) ? html.replaceAll('\n', KEPT_LINE_BREAK) : html
}

/** All of the configuration that a conversion can see. */
export function markdownSettings({ markdown, kramdown, commonmark, highlighter }: Hash): Hash {
  return { markdown, kramdown, commonmark, highlighter }
}

export function createMarkdown(config: Hash): Markdown {
  let convert: Convert | undefined
  let smartify: Convert | undefined
  return {
    convert(text) {
      checkLongText(text)
      convert ??= (ENGINES.get(engineName(config)) ?? createKramdown)(markdownSettings(config))
      return convert(text)
    },
    smartify(text) {
      smartify ??= createSmartyPants(config)
      return smartify(text)
    },
  }
}

/** What to tell the owner of a site that names an engine, such as redcarpet or katex, for which another stands in. */
export function markdownWarning(config: Hash): string | undefined {
  if (!ENGINES.has(engineName(config))) {
    return `The Markdown engine "${toText(config.markdown)}" is not available, so kramdown is used. Set "markdown:" to kramdown, CommonMark or GFM.`
  }
  const mathEngine = toText(toPlainHash(config.kramdown).math_engine)
  if (engineName(config) !== 'kramdown' || /^:?(?:mathjax|nil)?$/.test(mathEngine)) return undefined
  return `The math engine "${mathEngine}" is not available, so formulas are written for MathJax. Load MathJax or KaTeX's auto-render in the layout.`
}
