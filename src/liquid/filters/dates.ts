import { SiteError } from '../../errors.ts'
import { parseTime } from '../../values/parse-time.ts'
import { strftime } from '../../values/strftime.ts'
import { inspect, toText } from '../../values/text.ts'
import { asTime, type Time } from '../../values/time.ts'
import type { Context, LiquidHost } from '../context.ts'

function toTime(input: unknown, { zone, now }: LiquidHost): Time | undefined {
  if (input instanceof Date) return asTime(input)
  if (Number.isInteger(input) || (typeof input === 'string' && /^\d+$/.test(input))) {
    const epoch = Number(input) * 1000
    return Number.isNaN(new Date(epoch).getTime()) ? undefined : zone.at(epoch)
  }
  if (typeof input !== 'string') return undefined
  // "now" is the bundle's time, so that a page is the same whenever it is rendered.
  return /^(?:now|today)$/i.test(input) ? now : parseTime(input, zone, now)
}

export function date(this: Context, input: unknown, format: unknown): unknown {
  const pattern = toText(format)
  const time = pattern === '' ? undefined : toTime(input, this.host)
  return time ? strftime(time, pattern, this.host.zone) : input
}

/** Jekyll's own date filters move the time into the site's zone first. */
function inSiteZone(input: unknown, host: LiquidHost, format: (time: Time) => string): unknown {
  if (input === null || input === undefined || input === '') return input
  const time = toTime(input, host)
  if (!time) throw new SiteError(`${inspect(input)} is not a date.`, { remedy: 'Write it as 2024-12-31 18:30.' })
  const local = host.zone.localize(time)
  return strftime(local, format(local), host.zone)
}

function spelledOut(month: string, type: unknown, style: unknown): (time: Time) => string {
  return (time) => {
    if (type !== 'ordinal') return `%d ${month} %Y`
    const day = time.wallClock.getUTCDate()
    const ordinal = `${day}${(day < 11 || day > 13 ? ['th', 'st', 'nd', 'rd'][day % 10] : undefined) ?? 'th'}`
    return style === 'US' ? `${month} ${ordinal}, %Y` : `${ordinal} ${month} %Y`
  }
}

export function date_to_string(this: Context, input: unknown, type?: unknown, style?: unknown): unknown {
  return inSiteZone(input, this.host, spelledOut('%b', type, style))
}

export function date_to_long_string(this: Context, input: unknown, type?: unknown, style?: unknown): unknown {
  return inSiteZone(input, this.host, spelledOut('%B', type, style))
}

export function date_to_xmlschema(this: Context, input: unknown): unknown {
  return inSiteZone(input, this.host, () => '%Y-%m-%dT%H:%M:%S%:z')
}

export function date_to_rfc822(this: Context, input: unknown): unknown {
  return inSiteZone(input, this.host, () => '%a, %d %b %Y %H:%M:%S %z')
}
