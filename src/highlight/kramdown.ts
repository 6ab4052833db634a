import type { Hash } from '../values/types.ts'
import { highlight } from './index.ts'

export interface HighlightedCode {
  /** For a block, with its `<pre>`; for a span, what goes inside `<code>`. */
  html: string
  /** The language that was asked for or, failing that, the default one. */
  language: string | undefined
}

/** What kramdown gets from Rouge, by the `kramdown:` options. `undefined` leaves the code plain. */
export function highlightForKramdown(
  code: string,
  asked: string | undefined,
  kind: 'block' | 'span',
  _options: Hash,
): HighlightedCode | undefined {
  const language = asked ?? 'plaintext'
  const html = highlight(code, language)
  return {
    language,
    html: kind === 'span' ? html : `<div class="highlight"><pre class="highlight"><code>${html}</code></pre></div>`,
  }
}
