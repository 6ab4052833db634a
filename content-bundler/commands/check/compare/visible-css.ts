import { transformSync } from 'esbuild'
import { visibleLines } from './visible-text.ts'

const RGB = /rgba?\(([\d.]+%?), *([\d.]+%?), *([\d.]+%?)(?:, *([\d.]+))?\)/g
/** In a value: no `{` comes before the declaration's end. */
const HEX = /#([\da-f]{3,8})\b(?=[^{};]*[;}])/gi
const NAMED = { transparent: '#0000', white: '#fff', black: '#000', red: '#f00' }
const NAME = new RegExp(`(?<=[:, (])(?:${Object.keys(NAMED).join('|')})(?=[;}, )!])`, 'g')

/** Dart Sass keeps fractions of a colour's channels, which no screen shows. */
function rgbAsHex(_: string, red: string, green: string, blue: string, alpha = '1'): string {
  const channels = [red, green, blue].map((channel) => Number.parseFloat(channel) * (channel.endsWith('%') ? 2.55 : 1))
  const bytes = [...channels, Number(alpha) * 255].map((value) => Math.round(value + 1e-6))
  return `#${bytes.map((byte) => byte.toString(16).padStart(2, '0')).join('')}`
}

function longHex(_: string, digits: string): string {
  const long = digits.length <= 4 ? digits.replace(/./g, '$&$&') : digits
  return `#${long.toLowerCase().replace(/(?<=^.{6})ff$/, '')}`
}

/** Minified, so that the layout of the text, its comments and the spelling of colours and numbers do not count. */
export function visibleCss(css: string): string[] {
  // Sass compilers round to five or to ten places.
  const rounded = css
    .replace(RGB, rgbAsHex)
    .replace(/(?<![\w./-])-?\d*\.\d{5,}/g, (number) => Number(number).toFixed(4))
  try {
    const { code } = transformSync(rounded, { loader: 'css', minify: true, legalComments: 'none', logLevel: 'silent' })
    // esbuild shortens colours only in the properties that it knows.
    return code
      .replace(/^@charset "[^"]*";/i, '')
      .replace(NAME, (name) => NAMED[name as keyof typeof NAMED])
      .replace(HEX, longHex)
      .split(/(?<=\})/)
  } catch {
    return visibleLines(css)
  }
}
