import { BUILDERS } from '../builder.ts'
import { Context, type LiquidHost } from '../liquid/context.ts'
import { LiquidEngine } from '../liquid/engine.ts'
import { createMarkdown } from '../markdown/index.ts'
import { UTC } from '../values/time.ts'

const MARKDOWN = `# A "title"

Text with *emphasis*, **weight**, \`code\`, [a link](/a) and <b>HTML</b> -- it's all here.

- One
- Two

> A quote

\`\`\`sh
echo "code" # and a comment
\`\`\`
`

const LIQUID = `{% assign words = "a b" | split: " " %}{% capture text %}{{ words.size | plus: 1 }}{% endcapture %}
{% for word in words limit: 2 %}{% if word == "a" and forloop.first %}{{ word | escape | relative_url }}{% else %}
{{ "2020-01-01" | date: "%b %-d, %Y" | default: text | strip_html | truncate: 9 }}{% endif %}{% endfor %}`

/**
 * JavaScript is compiled when it first runs. A Worker's start-up has a second for that, and a request on the free plan has
 * 10 ms, so the usual ways through Markdown and Liquid are taken once at start-up.
 */
export function warmUp(): void {
  const config = { highlighter: 'rouge', kramdown: { input: 'GFM' } }
  const markdown = createMarkdown(config)
  // A regular expression becomes machine code on its second use.
  for (const text of [MARKDOWN, MARKDOWN]) markdown.convert(text)
  const host: Partial<LiquidHost> = {
    builder: BUILDERS[4],
    config,
    zone: UTC,
    now: UTC.at(0),
    budget: { stepsLeft: Infinity },
  }
  new LiquidEngine(config, () => {}).parse(LIQUID, {}).run(new Context(host as LiquidHost, new Map()))
}
