import http from 'node:http'
import { messageOf, SiteError } from '../../../src/errors.ts'
import { patientFetch } from '../../source/patient-fetch.ts'
import { accountChosenInWrangler, type Credentials, readCredentials } from './credentials.ts'
import type { Wrangler } from './wrangler.ts'

const REMEDIES: Record<number, string> = {
  401: 'Run "npx wrangler login", or check CLOUDFLARE_API_TOKEN.',
  403: 'Run "npx wrangler login", or check what CLOUDFLARE_API_TOKEN may edit.',
  429: 'Run the command again in a few minutes, or tomorrow if a daily quota is spent.',
}
const NO_SUCH_WORKER = [10007, 10090]

interface Answer<Result> {
  success?: boolean
  errors?: { code: number; message: string }[]
  result: Result
  result_info?: { cursor?: string }
}

export class UnknownAccount extends SiteError {}

export class Refusal extends SiteError {
  readonly codes: number[]

  constructor(request: string, status: number, errors: Answer<unknown>['errors'] = []) {
    const reasons = errors.map(({ code, message }) => ` ${message} [code: ${code}]`).join('')
    super(`Cloudflare answered ${request} with ${status}.${reasons}`, { remedy: REMEDIES[status] })
    this.codes = errors.map(({ code }) => code)
  }
}

/** The address of a mock or another stand-in for Cloudflare's API, if one is set. wrangler reads the same variables. */
export function standInApi(): string | undefined {
  return process.env.CLOUDFLARE_API_BASE_URL || process.env.CF_API_BASE_URL || undefined
}

/** For what wrangler does not do safely: it drops the failures of a bulk write, and takes over domains unasked. */
export class CloudflareApi {
  readonly #wrangler: Wrangler
  readonly #base: string
  /** All requests share one, because two wranglers at once would race to renew the login. */
  #credentials?: Promise<Credentials>
  #account?: Promise<string>

  constructor(wrangler: Wrangler) {
    this.#wrangler = wrangler
    const region = process.env.CLOUDFLARE_COMPLIANCE_REGION ?? wrangler.settings.compliance_region
    this.#base = standInApi() ?? `https://api${region === 'fedramp_high' ? '.fed' : ''}.cloudflare.com/client/v4`
    // wrangler goes through HTTPS_PROXY, and Node by itself does not. Older versions of Node lack this function.
    if (!standInApi()) http.setGlobalProxyFromEnv?.()
  }

  /** `path` is below the account's. */
  async request<Result>(method: string, path: string, body?: unknown): Promise<Answer<Result>> {
    this.#account ??= this.#findAccount()
    return this.#send(method, `/accounts/${await this.#account}${path}`, body)
  }

  /** Gives `undefined` if there is no Worker of that name. */
  async readWorker<Result>(name: string, part: string): Promise<Result | undefined> {
    try {
      return (await this.request<Result>('GET', `/workers/scripts/${name}/${part}`)).result
    } catch (error) {
      if (error instanceof Refusal && error.codes.some((code) => NO_SUCH_WORKER.includes(code))) return undefined
      throw error
    }
  }

  async #findAccount(): Promise<string> {
    const { settings, site } = this.#wrangler
    const named = settings.account_id || process.env.CLOUDFLARE_ACCOUNT_ID || accountChosenInWrangler(site)
    if (named) return String(named)
    const { result: accounts } = await this.#send<{ id: string }[]>('GET', '/accounts')
    if (accounts[0] && accounts.length === 1) return accounts[0].id
    throw new UnknownAccount('It is not clear which Cloudflare account is meant.', {
      remedy: 'Set CLOUDFLARE_ACCOUNT_ID, or account_id in wrangler.toml. "npx wrangler whoami" lists yours.',
    })
  }

  async #send<Result>(method: string, path: string, body?: unknown, mayRenew = true): Promise<Answer<Result>> {
    this.#credentials ??= readCredentials(this.#wrangler)
    const credentials = this.#credentials
    const headers = { ...(await credentials), 'Content-Type': 'application/json' }
    const response = await patientFetch(this.#base + path, { method, headers, body: JSON.stringify(body) }).catch(
      (cause) => {
        const remedy = 'Check the network, and run the command again.'
        throw new SiteError(`Cloudflare cannot be reached: ${messageOf(cause.cause ?? cause)}.`, { remedy, cause })
      },
    )
    // A gateway's error page is not JSON.
    const answer = (await response.json().catch(() => ({}))) as Answer<Result>
    if (answer.success) return answer
    // A login can run out during a long upload.
    if (mayRenew && [401, 403].includes(response.status)) {
      if (this.#credentials === credentials) this.#credentials = undefined
      return this.#send(method, path, body, false)
    }
    throw new Refusal(`${method} ${path}`, response.status, answer.errors)
  }
}
