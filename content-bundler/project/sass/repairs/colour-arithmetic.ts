import type * as Sass from 'sass'

/* Ruby Sass and LibSass work out `#333 + #111` and `$grey * 2` channel by channel. Dart Sass has no such thing. */

const FUNCTION = 'edgewick-channels'

const OPERATIONS: Record<string, (left: number, right: number) => number> = {
  '+': (left, right) => left + right,
  '-': (left, right) => left - right,
  '*': (left, right) => left * right,
  '/': (left, right) => left / right,
}

/** Dart Sass 1.77 has no colour spaces yet. */
function channelOf(colour: Sass.SassColor, name: 'red' | 'green' | 'blue'): number {
  return colour.toSpace?.('rgb').channel(name) ?? colour[name]
}

export function colourFunctions(sass: typeof Sass): Record<string, Sass.CustomFunction<'sync'>> {
  const combine = (args: Sass.Value[]): Sass.Value => {
    const [left, operator, right] = args as [Sass.Value, Sass.SassString, Sass.Value]
    const operate = OPERATIONS[operator.text] as (left: number, right: number) => number
    const [red = 0, green = 0, blue = 0] = (['red', 'green', 'blue'] as const).map((name) => {
      const [first = 0, second = 0] = [left, right].map((value) =>
        value instanceof sass.SassColor ? channelOf(value, name) : value.assertNumber().assertNoUnits().value,
      )
      return Math.round(Math.min(255, Math.max(0, operate(first, second))))
    })
    const { alpha } = (left instanceof sass.SassColor ? left : right).assertColor()
    return new sass.SassColor({ red, green, blue, alpha })
  }
  return { [`${FUNCTION}($left, $operator, $right)`]: combine }
}

/** The last place at which `operator` stands between two operands, outside all brackets. */
function operatorAt(expression: string, operator: string): number {
  let [depth, found] = [0, -1]
  for (const [at, character] of expression.split('').entries()) {
    if ('({'.includes(character)) depth++
    else if (')}'.includes(character)) depth--
    // A hyphen may be a part of a name.
    const isInName = character === '-' && /[\w-]-[a-z_-]/i.test(expression.slice(at - 1, at + 2))
    if (character === operator && depth === 0 && at > 0 && !isInName) found = at
  }
  return found
}

/** `message` is Dart Sass's, and shows the operands' values. In a mixin they may be numbers on another call. */
export function asColourArithmetic(expression: string, message: string): string | undefined {
  const operator = /^Undefined operation ".*? ([-+*/]) .*"/.exec(message)?.[1]
  const at = operator === undefined ? -1 : operatorAt(expression, operator)
  if (at === -1) return undefined
  const [left, right] = [expression.slice(0, at), expression.slice(at + 1)].map((side) => `(${side.trim()})`)
  const isColour = `type-of(${left}) == color or type-of(${right}) == color`
  return `if(${isColour}, ${FUNCTION}(${left}, "${operator}", ${right}), (${left} ${operator} ${right}))`
}
