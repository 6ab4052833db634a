import { spans } from '../../highlight/html.ts'
import { findLanguage, tokenize } from '../../highlight/index.ts'
import { escapeCode } from './escape.ts'
import type { Switches } from './settings.ts'

function wrap(classes: string, pre: string): string {
  return `<div class="${classes}highlighter-rouge"><div class="highlight">${pre}</div></div>\n`
}

/** jekyll-commonmark wraps every block, and guesses a language that is not named. */
export function codeHtml(code: string, info: string, switches: Switches): string {
  const name = info.split(/\s/, 1)[0]
  const html = spans(tokenize(code, findLanguage(name || 'guess', code)))
  const [classes, data] = name ? [`language-${escapeCode(name)} `, ` data-lang="${escapeCode(name)}"`] : ['', '']
  const [onPre, onCode] = switches.has('github_pre_lang') ? [data, ''] : ['', data]
  return wrap(classes, `<pre class="highlight"${onPre}><code${onCode}>${html}</code></pre>`)
}

/** GitHub Pages wraps only what it can highlight. */
export function gitHubPagesCodeHtml(code: string, info: string, switches: Switches): string {
  const name = info.split(/[\s,]/, 1)[0] ?? ''
  const language = name ? findLanguage(name, code) : undefined
  const shown = escapeCode(name)
  if (language)
    return wrap(`language-${shown} `, `<pre class="highlight"><code>${spans(tokenize(code, language))}</code></pre>`)
  const tags = switches.has('github_pre_lang') ? `<pre lang="${shown}"><code>` : `<pre><code class="language-${shown}">`
  return `${name ? tags : '<pre><code>'}${escapeCode(code)}</code></pre>\n`
}
