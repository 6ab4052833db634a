import { escapeUTF8 } from 'entities'

/** Text that is HTML already. */
export class Html {
  readonly text: string

  constructor(text: string) {
    this.text = text
  }
}

type Part = Html | string | number | false | undefined | Part[]

function render(part: Part): string {
  if (part instanceof Html) return part.text
  if (Array.isArray(part)) return part.map(render).join('')
  return part === undefined || part === false ? '' : escapeUTF8(String(part))
}

/** A template in which every value is escaped, unless it came from another. */
export function html(strings: TemplateStringsArray, ...parts: Part[]): Html {
  return new Html(String.raw({ raw: strings }, ...parts.map(render)))
}

export const STYLE = html`<style>
  body, aside { color-scheme: light dark; color: CanvasText; background: Canvas; font: 16px/1.5 system-ui, sans-serif;
    --red: light-dark(#b3261e, #ff8a80); --faint: light-dark(#666, #aaa); --shade: light-dark(#f5f5f5, #222) }
  body { max-width: 56rem; margin: 3rem auto; padding: 0 1.25rem }
  aside { position: fixed; z-index: 2147483647; inset: auto 16px 16px; max-width: 860px; max-height: 70vh; margin: auto;
    padding: 12px 20px; overflow: auto; border: 2px solid var(--red); border-radius: 8px; box-shadow: 0 6px 30px #0005 }
  aside:not(:has([open])) { left: auto }
  summary, .alarm { color: var(--red); font-weight: 600 }
  summary { cursor: pointer }
  h1, h2 { font-size: 1.3em; line-height: 1.3; white-space: pre-wrap; overflow-wrap: anywhere }
  section + section { margin-top: 2em; border-top: 1px solid #8885 }
  code, pre { font: 14px/1.6 ui-monospace, monospace }
  pre { margin: .4em 0 1em; padding: .6em 0; overflow-x: auto; border-radius: 6px; background: var(--shade) }
  pre > * { display: block; min-width: max-content; padding-right: 1em }
  pre > ::before { content: attr(data-line); display: inline-block; width: 5ch; margin-right: 2ch; text-align: right;
    color: var(--faint) }
  mark { color: inherit; background: #f443362e }
  table { width: 100%; border-collapse: collapse }
  td { padding: .35em 0; border-top: 1px solid #8883; overflow-wrap: anywhere }
  td + td { text-align: right }
  td + td, .faint { color: var(--faint) }
  a { text-decoration: none }
</style>`

export function wholePage(title: string, body: Html): string {
  return html`<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>${title}</title>
${STYLE}
</head>
<body>
${body}
</body>
</html>
`.text
}
