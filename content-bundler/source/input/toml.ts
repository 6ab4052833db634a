import type * as Toml from 'smol-toml'
import { SiteError } from '../../../src/errors.ts'
import { parseTime } from '../../../src/values/parse-time.ts'
import { Time, UTC } from '../../../src/values/time.ts'
import { float, integer, makeHash } from '../../../src/values/types.ts'
import { lazyPackage } from './lazy.ts'
import { INPUT_LIMITS } from './limits.ts'

const toml = lazyPackage<typeof Toml>('smol-toml')

export function parseToml(text: string, file: string): unknown {
  const fail = (cause: string, line?: number): SiteError =>
    new SiteError(`The TOML cannot be read: ${cause}.`, {
      file,
      line,
      remedy: 'Write each setting as key = "value", with plain spaces and no lines of ``` around them.',
    })

  const toRuby = (value: unknown, depth: number): unknown => {
    if (typeof value === 'bigint') return integer(value)
    if (typeof value === 'number') return float(value)
    if (typeof value !== 'object' || value === null) return value
    if (value instanceof toml().TomlDate) return toTime(value)
    if (depth >= INPUT_LIMITS.nesting) throw fail(`it is nested more than ${INPUT_LIMITS.nesting} levels deep`)
    if (Array.isArray(value)) return value.map((item) => toRuby(item, depth + 1))
    return makeHash(Object.entries(value).map(([key, item]) => [key, toRuby(item, depth + 1)]))
  }

  try {
    return toRuby(toml().parse(text, { integersAsBigInt: true }), 0)
  } catch (error) {
    if (!(error instanceof toml().TomlError)) throw error
    throw fail(error.message.replace(/^Invalid TOML document: |\.?\n.*/gs, ''), error.line)
  }
}

function toTime(date: Toml.TomlDate): unknown {
  const written = date.toISOString()
  if (date.isDate()) return new Time(Date.parse(written), 0, 'date')
  return date.isTime() ? written : (parseTime(written, UTC, UTC.at(0)) ?? written)
}
