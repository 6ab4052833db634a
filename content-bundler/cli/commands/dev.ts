import { Command } from 'commander'
import { siteCommand } from '../site-command.ts'

export default siteCommand<{ host: string; port: string }>(
  new Command('dev')
    .description('serve the site through workerd, and follow edits')
    .option('-P, --port <PORT>', 'the port to listen on', '4000')
    .option('-H, --host <HOST>', 'the address to listen on', '127.0.0.1'),
  async ({ options, flags, terminal }) => {
    const { startDevServer } = await import('../../dev/server.ts')
    const server = await startDevServer(options, { host: flags.host, port: Number(flags.port) }, terminal)
    terminal.info(`Serving ${options.root} at ${server.url}`)
  },
)
