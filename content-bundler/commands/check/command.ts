import { existsSync } from 'node:fs'
import { resolve } from 'node:path'
import { Command } from 'commander'
import { siteCommand } from '../support/site-command.ts'

interface CheckFlags {
  against?: string
  json?: boolean
  strict?: boolean
}

const EXIT = { passed: 0, failed: 1, notChecked: 2 }

export default siteCommand<CheckFlags>(
  new Command('check')
    .description('say what would stop or change the site here')
    .option('--against <DIR>', "compare every page with Jekyll's output in DIR")
    .option('--json', 'print the report as JSON')
    .option('--strict', 'fail on warnings too')
    .addHelpText(
      'after',
      '\nExits with 0 if there is no error, 1 if there is one, and 2 if the site could not be checked.',
    )
    .exitOverride(({ exitCode }) => process.exit(exitCode === 0 ? EXIT.passed : EXIT.notChecked)),
  async ({ options, flags, terminal }) => {
    process.exitCode = EXIT.notChecked
    const [{ checkSite }, { asJson, asText, countOf }] = await Promise.all([
      import('./index.ts'),
      import('./report.ts'),
    ])
    // As for --config, a folder that is not found from here is tried in the site.
    const places = flags.against === undefined ? [] : [resolve(flags.against), resolve(options.root, flags.against)]
    const report = await checkSite(options, {
      against: places.find(existsSync) ?? places[0],
      progress: (done, total) => terminal.progress('Checking', done, total),
    })
    if (process.stderr.isTTY) process.stderr.write('\r\x1b[K')
    process.stdout.write(flags.json ? asJson(report) : asText(report, flags))
    const failures = countOf(report, 'error') + (flags.strict ? countOf(report, 'warning') : 0)
    process.exitCode = failures > 0 ? EXIT.failed : EXIT.passed
  },
)
