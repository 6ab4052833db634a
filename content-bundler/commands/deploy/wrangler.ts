import { spawn } from 'node:child_process'
import { once } from 'node:events'
import { existsSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs'
import { getCompileCacheDir } from 'node:module'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { text } from 'node:stream/consumers'
import { fileURLToPath } from 'node:url'
import { stripVTControlCharacters } from 'node:util'
import { SiteError } from '../../../src/errors.ts'
import type { WranglerSettings } from './wrangler-config.ts'

const LAUNCHER = fileURLToPath(new URL('bin/wrangler.js', import.meta.resolve('wrangler/package.json')))

/** What wrangler may say, and what to do about it. */
const REMEDIES: [RegExp, string][] = [
  [/CLOUDFLARE_API_TOKEN|Not logged in/, 'Run "npx wrangler login", or set CLOUDFLARE_API_TOKEN.'],
  [
    /workers\.dev subdomain|\[code: 10063\]/,
    'The account has no workers.dev subdomain yet. Choose one under "Workers & Pages" in Cloudflare\'s dashboard, ' +
      'or deploy once from a terminal, where wrangler asks for it.',
  ],
]

export class WranglerError extends SiteError {
  /** `reported` is wrangler's own account of the failure, for when its output went to the screen. */
  constructor(args: string[], output: string, reported = '') {
    const command = args.filter((word) => /^[a-z]+$/.test(word)).join(' ')
    const said = stripVTControlCharacters(output).trim()
    super(`"wrangler ${command}" failed${said ? `:\n${said}` : ', as it says above.'}`, {
      remedy: REMEDIES.find(([sign]) => sign.test(said + reported))?.[1],
    })
  }
}

/** Runs wrangler, never through a shell, with a folder of its own: a `wrangler dev` nearby cannot change what is sent. */
export class Wrangler {
  /** Only this user can read it, and it lasts as long as the work. */
  readonly folder = mkdtempSync(join(tmpdir(), 'edgewick-'))
  readonly site: string
  readonly settings: WranglerSettings
  readonly #reportFile = join(this.folder, 'report.ndjson')
  readonly #quiet: boolean
  readonly #interruption = new AbortController()

  static async use<T>(
    { site, settings, quiet = false }: { site: string; settings: WranglerSettings; quiet?: boolean },
    work: (wrangler: Wrangler) => Promise<T>,
  ): Promise<T> {
    const wrangler = new Wrangler(site, settings, quiet)
    const tidy = (): void => rmSync(wrangler.folder, { recursive: true, force: true })
    const interrupted = (signal: NodeJS.Signals): void => {
      wrangler.#interruption.abort()
      tidy()
      process.kill(process.pid, signal)
    }
    process.once('SIGINT', interrupted).once('SIGTERM', interrupted)
    try {
      wrangler.configure(settings)
      return await work(wrangler)
    } finally {
      process.off('SIGINT', interrupted).off('SIGTERM', interrupted)
      tidy()
    }
  }

  private constructor(site: string, settings: WranglerSettings, quiet: boolean) {
    this.site = site
    this.settings = settings
    this.#quiet = quiet
  }

  /** Replaces the settings that wrangler's commands read. */
  configure(settings: WranglerSettings): void {
    this.writeJson('wrangler.json', settings)
  }

  /** Gives the file's path. */
  writeJson(name: string, value: unknown): string {
    writeFileSync(join(this.folder, name), JSON.stringify(value))
    return join(this.folder, name)
  }

  /** A command that may show progress and ask to log in. Gives its entry in wrangler's report, if it made one. */
  async upload<Report>(command: 'deploy' | 'preview', ...flags: string[]): Promise<Report | undefined> {
    await this.#run([command, ...flags], !this.#quiet, { WRANGLER_OUTPUT_FILE_PATH: this.#reportFile })
    return this.#reported(command)
  }

  /** A command whose output is neither shown nor logged, as it may be a token. Gives that output. */
  run(...args: string[]): Promise<string> {
    return this.#run(args, false, { WRANGLER_HIDE_BANNER: 'true', WRANGLER_LOG: 'log', WRANGLER_WRITE_LOGS: 'false' })
  }

  /** A command that prints JSON, perhaps among notices. */
  async query<Result>(...args: string[]): Promise<Result> {
    const output = await this.run(...args)
    const json = /^(?:\[\]|\{\}|[[{]$.*?^[\]}])$/ms.exec(output)?.[0]
    if (json === undefined) throw new WranglerError(args, 'It printed no JSON.')
    return JSON.parse(json)
  }

  async #run(args: string[], isShown: boolean, variables: Record<string, string>): Promise<string> {
    // The settings are those of the chosen environment already.
    const { CLOUDFLARE_ENV, ...inherited } = process.env
    const child = spawn(process.execPath, [LAUNCHER, ...args, `--config=${join(this.folder, 'wrangler.json')}`], {
      cwd: this.site,
      signal: this.#interruption.signal,
      env: { NODE_COMPILE_CACHE: getCompileCacheDir(), ...inherited, ...variables },
      stdio: isShown ? 'inherit' : ['ignore', 'pipe', 'pipe'],
    })
    const [output, errors, [status]] = await Promise.all([
      child.stdout ? text(child.stdout) : '',
      child.stderr ? text(child.stderr) : '',
      once(child, 'close'),
    ])
    if (status !== 0) throw new WranglerError(args, errors || output, this.#reported<Error>('command-failed')?.message)
    return output
  }

  #reported<Entry>(kind: string): Entry | undefined {
    const lines = existsSync(this.#reportFile) ? readFileSync(this.#reportFile, 'utf8').trim().split('\n') : []
    return lines.map((line) => JSON.parse(line)).findLast(({ type }) => type === kind)
  }
}
