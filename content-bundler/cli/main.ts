import { readdirSync } from 'node:fs'
import { Command } from 'commander'

const program = new Command('edgewick').description("Serve a Jekyll site from Cloudflare's edge.")

// Each command imports its machinery when it runs, so that none pays for another's.
const folder = new URL('commands/', import.meta.url)
for (const file of readdirSync(folder).filter((name) => /^\w+\.[jt]s$/.test(name))) {
  program.addCommand((await import(new URL(file, folder).href)).default)
}
await program.parseAsync()
