import { Command } from 'commander'
import { siteCommand } from '../support/site-command.ts'
import { findFrom } from '../support/site-options.ts'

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
    const report = await checkSite(options, {
      against: flags.against === undefined ? undefined : findFrom(options.root, flags.against),
      progress: (label, done, total) => terminal.progress(label, done, total),
    })
    terminal.flush()
    process.stdout.write(flags.json ? asJson(report) : asText(report, flags))
    const failures = countOf(report, 'error') + (flags.strict ? countOf(report, 'warning') : 0)
    process.exitCode = failures > 0 ? EXIT.failed : EXIT.passed
  },
  'production',
)
