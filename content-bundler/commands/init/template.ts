import { readFileSync } from 'node:fs'

/** Replaces each `<key>` in a file of templates/. */
export function fromTemplate(name: string, values: Record<string, string>): string {
  const template = readFileSync(new URL(`templates/${name}`, import.meta.url), 'utf8')
  return template.replace(/<(\w+)>/g, (written, key) => values[key] ?? written)
}
