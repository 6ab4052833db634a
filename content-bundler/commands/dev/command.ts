import { Command, Option } from 'commander'
import { toProblem } from '../../../src/errors.ts'
import { siteCommand } from '../support/site-command.ts'
import { secondsSinceStart } from '../support/terminal.ts'

interface DevFlags {
  host?: string
  port?: string
  openUrl?: boolean
  livereload?: boolean
}

function stopSignal(): Promise<void> {
  return new Promise((resolve) => {
    for (const signal of ['SIGINT', 'SIGTERM', 'SIGHUP']) process.once(signal, () => resolve())
  })
}

export default siteCommand<DevFlags>(
  new Command('dev')
    .alias('serve')
    .description('serve the site through workerd, and follow edits')
    .option('-P, --port <PORT>', 'the port to listen on, or 0 for any free one (default: 4000)')
    .option('-H, --host <HOST>', 'the address to listen on (default: 127.0.0.1)')
    .option('-o, --open-url', 'open the site in a browser')
    .option('-l, --livereload', 'reload the browser after each edit (the default)')
    .option('--no-livereload', 'do not reload the browser')
    // Jekyll's users have these in their fingers and scripts. Both are always so.
    .addOption(new Option('-w, --watch').hideHelp())
    .addOption(new Option('-I, --incremental').hideHelp()),
  async ({ options, flags: { host, port, livereload, openUrl }, terminal }) => {
    const { startDevServer } = await import('./server.ts')
    const given = Object.entries({ host, port, livereload, open_url: openUrl }).filter(
      ([, value]) => value !== undefined,
    )
    const overrides = { ...options.overrides, ...Object.fromEntries(given) }
    const server = await startDevServer({ ...options, overrides }, terminal)

    // A plugin's stray promise is one more mistake to mend, and no reason to stop.
    process.on('unhandledRejection', (error) => terminal.error(toProblem(error)))
    const stopped = stopSignal()
    const url = await Promise.race([server.ready, stopped])
    if (url) {
      terminal.info(`Serving ${options.root} at ${url} after ${secondsSinceStart()}. Press Ctrl-C to stop.`)
      if (server.opensBrowser) void (await import('./open-browser.ts')).openBrowser(url, terminal)
    }
    await stopped
    await server.close()
    // Errors that came and went while editing are no failure, and a plugin's timer must not keep the process.
    process.exit(0)
  },
)
