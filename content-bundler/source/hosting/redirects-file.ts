import type { RedirectRule } from '../../../src/bundle/format.ts'
import { fillIn, matchPattern, namesHost, wildcardsIn } from '../../../src/hosting/patterns.ts'
import { isRedirection } from '../../../src/hosting/redirects.ts'
import { GUARD_REMEDY, type Line, linesOf, type OnUnhonoured, readEach, readPattern, Unhonoured } from './rule-file.ts'

const STATUSES = [200, 301, 302, 303, 307, 308, 404, 410, 451]
/** A status with "!" or of 4xx, a host in the pattern, or a condition. Cloudflare Pages has none of them. */
const ONLY_NETLIFY = /^https?:|\s(?:\d{3}!|4\d\d|\w+=\S+)(?:\s|$)/

export interface RedirectsFile {
  rules: RedirectRule[]
  followsNetlify: boolean
}

/** On Netlify a rule's status is 301 unless it says, and a file wins over a rule with no "!". On Pages: 302, and the rule. */
export function readRedirectsFile(text: string, wasOnNetlify: boolean, report: OnUnhonoured): RedirectsFile {
  const lines = linesOf(text).map((line) => ({ ...line, text: line.text.replace(/\s+#.*$/, '') }))
  const followsNetlify = wasOnNetlify || lines.some(({ text }) => ONLY_NETLIFY.test(text))
  const rules: RedirectRule[] = []
  readEach(lines, (line) => rules.push(readRule(line, followsNetlify)), report)
  return { rules, followsNetlify }
}

function readRule({ number: line, text }: Line, followsNetlify: boolean): RedirectRule {
  const [from = '', written, code = followsNetlify ? '301' : '302', ...more] = text.split(/\s+/)
  assertNoConditions(text)
  if (written === undefined || more.length > 0) {
    throw new Unhonoured('it is no rule', 'Write a path, a target and, if you like, a status.')
  }
  const status = Number(code.replace(/!$/, ''))
  if (!STATUSES.includes(status)) throw new Unhonoured(`"${code}" is no status`, `Use one of ${STATUSES.join(', ')}.`)
  const pattern = readPattern(/^(?:\/|https?:\/\/)/.test(from) ? from : `/${from}`)
  const to = readTarget(written, status)
  const isForced = code.endsWith('!') || !(followsNetlify || coversOwnTarget(pattern, to))
  return { line, pattern, to, status, yieldsToFiles: isForced ? undefined : true }
}

function assertNoConditions(text: string): void {
  const condition = /\s(\w+)=\S*/.exec(text)
  if (!condition) return
  if (/\sRole=/i.test(text)) throw new Unhonoured('Edgewick knows no roles', GUARD_REMEDY, true)
  throw new Unhonoured(`a rule cannot go by "${condition[1]}"`, 'Write a route for it: see docs/requests.md.')
}

function readTarget(written: string, status: number): string {
  if (!/^(?:\/\/|[a-z][a-z\d+.-]*:)/i.test(written)) return written.startsWith('/') ? written : `/${written}`
  if (!isRedirection(status)) {
    throw new Unhonoured("Edgewick does not serve another host's pages", 'Redirect with 302, or write a route.')
  }
  const url = written.startsWith('//') ? `https:${written}` : written
  if (!URL.canParse(url.replace(/:[A-Za-z]\w*/g, 'x'))) throw new Unhonoured(`"${written}" is no URL`, 'Correct it.')
  return url
}

/** A rule such as `/* /index.html 200` can only be meant for the paths that have no file. */
function coversOwnTarget(pattern: string, to: string): boolean {
  if (namesHost(pattern) || !to.startsWith('/')) return false
  const samples = new Map(wildcardsIn(pattern).map((name) => [name, 'x']))
  return matchPattern({ pattern }, { host: '', path: fillIn(to, samples).replace(/[?#].*/, '') }) !== undefined
}
