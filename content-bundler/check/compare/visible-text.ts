import { transformSync } from 'esbuild'

export function visibleLines(text: string): string[] {
  return text
    .trimEnd()
    .split('\n')
    .map((line) => `${line.trimEnd()}\n`)
}

const FINE_COLOUR = /(?<=rgba?\()[\d.]+%?, *[\d.]+%?, *[\d.]+%?/g

/** Dart Sass keeps fractions of a colour's channels, which no screen shows. */
function toEightBits(channels: string): string {
  return channels.replace(/([\d.]+)(%?)/g, (_, value: string, percent: string) =>
    String(Math.round(Number(value) * (percent ? 2.55 : 1) + 1e-6)),
  )
}

/** Minified, so that the layout of the text, its comments and the spelling of colours and numbers do not count. */
export function visibleCss(css: string): string[] {
  // Sass compilers round to five or to ten places.
  const rounded = css
    .replace(FINE_COLOUR, toEightBits)
    .replace(/(?<![\w./-])-?\d*\.\d{5,}/g, (number) => Number(number).toFixed(4))
  try {
    const { code } = transformSync(rounded, { loader: 'css', minify: true, legalComments: 'none', logLevel: 'silent' })
    return code.replace(/^@charset "[^"]*";/i, '').split(/(?<=\})/)
  } catch {
    return visibleLines(css)
  }
}

/** `undefined` for a text that is not JSON. The order of keys does not count, nor the length of a run of spaces. */
export function visibleJson(text: string): string[] | undefined {
  const sorted = (_: string, value: unknown): unknown => {
    if (typeof value === 'string') return value.replace(/[ \t\r\n]+/g, ' ')
    if (typeof value !== 'object' || value === null || Array.isArray(value)) return value
    return Object.fromEntries(Object.entries(value).sort(([left], [right]) => (left < right ? -1 : 1)))
  }
  try {
    return JSON.stringify(JSON.parse(text), sorted, 1).split(/\n */)
  } catch {
    return undefined
  }
}
