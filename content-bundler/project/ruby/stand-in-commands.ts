import type { Plugin } from '../../../src/api/types.ts'
import { toText } from '../../../src/values/text.ts'
import type { Hosts } from './hosts.ts'
import type { RubyCommand } from './offers.ts'

export function addCommand(plugin: Plugin, { name, description, options }: RubyCommand, ruby: Hosts): void {
  const flags = options.map(({ key, spellings, help, is_list }) => {
    const names = spellings.map((spelling) => spelling.replace('[no-]', '').split(/[ =]/)[0] as string)
    const value = spellings.some((spelling) => /[ =]/.test(spelling)) ? ' <value>' : ''
    const long = (names.at(-1) ?? '').replace(/^-+/, '').replace(/-(.)/g, (_, letter: string) => letter.toUpperCase())
    return { key, help, is_list, long, spelling: names.join(', ') + value }
  })
  const spec = {
    description,
    takesAnyWords: true,
    options: Object.fromEntries(flags.map(({ spelling, help }) => [spelling, help])),
  }
  plugin.command(name, spec, (_, call) => {
    const given = flags.flatMap(({ key, long, is_list }) => {
      const value = call.options[long]
      return value === undefined ? [] : [[key, is_list ? toText(value).split(',') : value]]
    })
    const details = { name, args: call.args, options: Object.fromEntries(given) }
    return ruby.main.runStage({ what: `the command "${name}"`, place: {} }, 'command', details)
  })
}
