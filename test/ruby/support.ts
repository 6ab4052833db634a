import { readFileSync } from 'node:fs'

/** The text of a plugin with one tag. */
export const rubyTag = (name, body, before = '') =>
  `${before}\nclass Tag${name} < Liquid::Tag\n  def render(context)\n    ${body}\n  end\nend\nLiquid::Template.register_tag("${name}", Tag${name})\n`

export const rubyGenerator = (body, name = 'Maker') =>
  `class ${name} < Jekyll::Generator\n  def generate(site)\n    ${body}\n  end\nend\n`

/** A process that has ended may wait to be reaped. */
export function isRunning(pid) {
  try {
    process.kill(pid, 0)
    return process.platform !== 'linux' || !/\) Z /.test(readFileSync(`/proc/${pid}/stat`, 'utf8'))
  } catch {
    return false
  }
}
