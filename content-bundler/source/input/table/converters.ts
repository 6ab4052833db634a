import { SiteError } from '../../../../src/errors.ts'
import { parseTime } from '../../../../src/values/parse-time.ts'
import { toText } from '../../../../src/values/text.ts'
import { Time, UTC } from '../../../../src/values/time.ts'
import { float, integer, wrapInArray } from '../../../../src/values/types.ts'

/* `csv_converters`: those of Ruby's CSV. Each gives `undefined` for a cell that is not its kind. */

type Converter = (cell: string) => unknown

const LONGEST_VALUE = 1000

const toInteger: Converter = (cell) => {
  const [, sign, digits] = /^([-+]?)(0x[\da-f]+|0b[01]+|0o?[0-7]+|0|[1-9](?:_?\d)*)$/i.exec(cell) ?? []
  if (digits === undefined) return undefined
  const size = BigInt(digits.replaceAll('_', '').replace(/^0(?=\d)/, '0o'))
  return integer(sign === '-' ? -size : size)
}

const toFloat: Converter = (cell) =>
  /^[-+]?(?:\d(?:_?\d)*(?:\.\d+)?|\.\d+)(?:e[-+]?\d+)?$/i.test(cell)
    ? float(Number(cell.replaceAll('_', '')))
    : undefined

function timeConverter(shape: RegExp, kind: 'date' | 'fixed'): Converter {
  return (cell) => {
    const time = shape.test(cell) ? parseTime(cell, UTC, UTC.at(0)) : undefined
    return time && new Time(time.getTime(), time.offset, kind)
  }
}

const toDate = timeConverter(/^(?:\d{4}-\d\d-\d\d|(?:\w+,? +)?\w+ +\d\d?,? +\d{2,4})$/, 'date')
const toDateTime = timeConverter(
  /^(?:\d{4}-\d\d-\d\d(?:[T ]\d\d:\d\d(?::\d\d(?:\.\d+)?(?:[-+]\d\d:\d\d|Z)?)?)?|(?:\w+,? +)?\w+ +\d\d? +[\d:]{5,8},? +\d{2,4})$/,
  'fixed',
)

const CONVERTERS = new Map<string, Converter[]>([
  ['integer', [toInteger]],
  ['float', [toFloat]],
  ['numeric', [toInteger, toFloat]],
  ['date', [toDate]],
  ['date_time', [toDateTime]],
  ['all', [toDateTime, toInteger, toFloat]],
])

export function cellConverter(names: unknown): (cell: string | null) => unknown {
  const converters = wrapInArray(names).flatMap((name) => {
    const named = CONVERTERS.get(toText(name).replace(/^:/, ''))
    if (named) return named
    throw new SiteError(`"${toText(name)}" is not one of the csv_converters.`, {
      file: '_config.yml',
      remedy: `Use ${[...CONVERTERS.keys()].join(', ')}.`,
    })
  })
  return (cell) => {
    if (cell === null || cell.length > LONGEST_VALUE) return cell
    for (const convert of converters) {
      const value = convert(cell.trim())
      if (value !== undefined) return value
    }
    return cell
  }
}
