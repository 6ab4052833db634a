import { Command } from 'commander'
import { SiteError, toProblem } from '../../../src/errors.ts'
import { addFlags } from '../support/flags.ts'
import { siteCommand } from '../support/site-command.ts'
import { withoutUnset } from '../support/site-options.ts'
import { stopSignal } from '../support/stop-signal.ts'
import { secondsSince } from '../support/terminal.ts'
import { detach, isDetached } from './detach.ts'

interface DevFlags {
  host?: string
  port?: string
  openUrl?: boolean
  livereload?: boolean
  detach?: boolean
  sslCert?: string
  sslKey?: string
}

/** Jekyll's users have these in their scripts. Apart from SSL, what they ask for is always so, or needs no setting. */
const JEKYLLS_FLAGS = [
  '--ssl-cert <FILE>',
  '--ssl-key <FILE>',
  '--show-dir-listing',
  '--skip-initial-build',
  '--livereload-ignore <GLOBS>',
  '--livereload-min-delay [SECONDS]',
  '--livereload-max-delay [SECONDS]',
  '--livereload-port [PORT]',
]

const command = new Command('dev')
  .alias('serve')
  .description('serve the site through workerd, and follow edits')
  .option('-P, --port <PORT>', 'the port to listen on, or 0 for any free one (default: 4000)')
  .option('-H, --host <HOST>', 'the address to listen on (default: 127.0.0.1)')
  .option('-o, --open-url', 'open the site in a browser')
  .option('-l, --livereload', 'reload the browser after each edit (the default)')
  .option('--no-livereload', 'do not reload the browser')
  .option('-B, --detach', 'serve in the background')
addFlags(
  command,
  JEKYLLS_FLAGS.map((spelling) => ({ spelling })),
)

export default siteCommand<DevFlags>(command, async ({ options, flags, terminal }) => {
  if (flags.sslCert || flags.sslKey) {
    throw new SiteError('The server speaks only HTTP.', {
      remedy: 'Leave out --ssl-cert and --ssl-key. For HTTPS, put a proxy in front of it, or use "edgewick preview".',
    })
  }
  if (flags.detach && !isDetached) return detach(terminal)

  const { startDevServer } = await import('./server.ts')
  const { host, port, livereload, openUrl } = flags
  const overrides = { ...options.overrides, ...withoutUnset({ host, port, livereload, open_url: openUrl }) }
  terminal.stopHoldingWarnings()
  const server = await startDevServer({ ...options, overrides }, terminal)

  // A plugin's stray promise is one more mistake to mend, and no reason to stop.
  process.on('unhandledRejection', (error) => terminal.error(toProblem(error)))
  const stopped = stopSignal()
  const url = await Promise.race([server.ready, stopped])
  if (url) {
    terminal.info(`Serving ${options.root} at ${url} after ${secondsSince()}. Press Ctrl-C to stop.`)
    if (isDetached) process.send?.(url.href)
    if (server.opensBrowser) void (await import('./open-browser.ts')).openBrowser(url, terminal)
  }
  await stopped
  await server.close()
  // Errors that came and went while editing are no failure, and a plugin's timer must not keep the process.
  process.exit(0)
})
