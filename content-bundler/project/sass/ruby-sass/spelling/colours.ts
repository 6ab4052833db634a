import NAMES from 'color-name'

type Channels = [red: number, green: number, blue: number, alpha: number]

const BY_NAME = new Map<string, Channels>(Object.entries(NAMES).map(([name, rgb]) => [name, [...rgb, 1]]))
BY_NAME.set('transparent', [0, 0, 0, 0])
/** Of two names for a colour, such as gray and grey, the first. */
const NAME_OF = new Map([...BY_NAME].reverse().map(([name, channels]) => [channels.join(), name]))

const HEX = /^#(?:[\da-f]{3}){1,2}$/i
const FUNCTION = /^(rgb|hsl)a?\((\d[\d.]*)(?:deg)?, ([\d.]+)%?, ([\d.]+)%?(?:, ([\d.]+))?\)$/

function fromHsl(hue: number, saturation: number, lightness: number): number[] {
  const reach = saturation * Math.min(lightness, 1 - lightness)
  return [0, 8, 4].map((offset) => {
    const position = (offset + hue / 30) % 12
    return 255 * (lightness - reach * Math.max(-1, Math.min(position - 3, 9 - position, 1)))
  })
}

function channelsOf(text: string): Channels | undefined {
  if (HEX.test(text)) {
    const digits = text.length === 4 ? text.replace(/\w/g, '$&$&') : text
    return [...Buffer.from(digits.slice(1), 'hex'), 1] as Channels
  }
  const [, model, ...numbers] = FUNCTION.exec(text) ?? []
  if (!model) return BY_NAME.get(text.toLowerCase())
  const [first = 0, second = 0, third = 0, alpha = 1] = numbers.map((number) => Number(number ?? 1))
  const rgb = model === 'hsl' ? fromHsl(first, second / 100, third / 100) : [first, second, third]
  return [...rgb.map((channel) => Math.round(channel + 1e-9)), alpha] as Channels
}

/** How Ruby Sass writes a colour, or undefined if the text is none. */
export function respellColour(text: string, isCompressed: boolean): string | undefined {
  const channels = channelsOf(text)
  if (!channels) return undefined
  const hex = `#${Buffer.from(channels.slice(0, 3)).toString('hex')}`
  const literal = text.endsWith(')') ? undefined : text
  const name = NAME_OF.get(channels.join())
  const isOpaque = channels[3] === 1
  if (!isCompressed) return literal ?? name ?? (isOpaque ? hex : `rgba(${channels.join(', ')})`)
  const plain = isOpaque ? hex.replace(/^#(.)\1(.)\2(.)\3$/, '#$1$2$3') : `rgba(${channels.join()})`
  const spellings = [literal, name, plain].filter((spelling) => spelling !== undefined)
  return spellings.sort((left, right) => left.length - right.length)[0]
}
