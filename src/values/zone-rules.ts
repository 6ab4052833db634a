import { posixZone } from './posix-zone.ts'

/* Jekyll hands `timezone:` to the C library, which looks for a file of that name and else reads the name itself. */

export interface ZoneRules {
  /** Minutes east of UTC. */
  offsetAt(epoch: number): number
  abbreviationAt(epoch: number): string | undefined
}

/** Intl knows other short names from Java, where "BST" is Bangladesh. The time zone database has only these. */
const SHORT_NAMES = new Set('CET EET EST GB GMT HST MET MST NZ PRC ROC ROK UCT UTC WET'.split(' '))

/** By Intl's long name, where none of its locales gives the database's abbreviation. */
const ABBREVIATIONS = new Map(
  Object.entries({
    'Central Indonesia': 'WITA',
    Chamorro: 'ChST',
    China: 'CST',
    Cuba: 'CST',
    'Cuba Daylight': 'CDT',
    'Eastern Indonesia': 'WIT',
    'Greenwich Mean': 'GMT',
    Gulf: '+04',
    'Hong Kong': 'HKT',
    Irish: 'IST',
    Israel: 'IST',
    'Israel Daylight': 'IDT',
    Korean: 'KST',
    'Mexican Pacific': 'MST',
    Moscow: 'MSK',
    Newfoundland: 'NST',
    'Newfoundland Daylight': 'NDT',
    Pakistan: 'PKT',
    Philippine: 'PST',
    Taipei: 'CST',
    Taiwan: 'CST',
    'Western Indonesia': 'WIB',
    Yukon: 'MST',
  }),
)

/** Each knows only its own region's abbreviations. */
const LOCALES = ['en-US', 'en-GB', 'en-AU', 'en-IN', 'en-ZA', 'ja-JP']

const nameAt = (format: Intl.DateTimeFormat, epoch: number): string =>
  format.formatToParts(epoch).find(({ type }) => type === 'timeZoneName')?.value ?? ''

/** Intl's own spelling of a zone, which it finds whatever the case. */
export function intlNameOf(timeZone: string): string | undefined {
  try {
    return new Intl.DateTimeFormat('en-US', { timeZone }).resolvedOptions().timeZone
  } catch {
    return undefined
  }
}

/** The zone's name in the time zone database, if it has one there. On Linux its case counts. */
export function databaseNameOf(written: string): string | undefined {
  const name = written.replace(/^:?(?:\/usr\/share\/zoneinfo\/)?(?:posix\/)?/, '')
  if (/^[a-z]{2,3}$/i.test(name)) return SHORT_NAMES.has(name) ? name : undefined
  if (/(?:^|\/)[^A-Z]/.test(name)) return undefined
  const known = intlNameOf(name)
  const isMisspelt = known !== name && known?.toLowerCase() === name.toLowerCase()
  return known === undefined || isMisspelt ? undefined : name
}

function databaseRules(timeZone: string): ZoneRules {
  const formatOf = (locale: string, timeZoneName: 'long' | 'short' | 'longOffset'): Intl.DateTimeFormat =>
    new Intl.DateTimeFormat(locale, { timeZone, timeZoneName })
  const offsets = formatOf('en-US', 'longOffset')
  const offsetAt = (epoch: number): number => {
    const [, sign, hours, minutes] = /GMT([+-])(\d\d):(\d\d)/.exec(offsets.format(epoch)) ?? []
    return sign ? (sign === '-' ? -1 : 1) * (Number(hours) * 60 + Number(minutes)) || 0 : 0
  }
  const abbreviationAt = (epoch: number): string | undefined => {
    if (/^(?:Etc\/)?GMT[+-]?0?$/.test(timeZone)) return 'GMT'
    const longName = nameAt(formatOf('en-US', 'long'), epoch).replace(/ (?:Standard )?Time$/, '')
    return (
      ABBREVIATIONS.get(longName) ??
      LOCALES.map((locale) => nameAt(formatOf(locale, 'short'), epoch)).find((name) => /^[A-Z]+$/.test(name))
    )
  }
  return { offsetAt, abbreviationAt }
}

export function rulesOf(written: string): ZoneRules {
  // Starting Intl takes longer than a page, so a site with no zone does without it.
  const name = written === 'UTC' ? undefined : databaseNameOf(written)
  if (name !== undefined) return databaseRules(name)
  const seasonAt = posixZone(written.replace(/^:/, ''))
  return { offsetAt: (epoch) => seasonAt(epoch).offset, abbreviationAt: (epoch) => seasonAt(epoch).abbreviation }
}
