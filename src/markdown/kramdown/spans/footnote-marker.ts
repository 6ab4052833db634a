import { type Construct, token } from '../tokens.ts'

export const footnoteMarker: Construct = {
  type: 'footnoteMarker',
  leads: '[',
  start: /\[\^/y,
  read(run) {
    const [written, name] = run.take(/\[\^(\w[\w-]*)\]/y) ?? []
    if (!written || !name) return undefined
    return run.document.footnotes.has(name) ? token('footnoteMarker', name) : run.plain(written)
  },
  write({ text: name }, { citedNotes, settings }) {
    const note = citedNotes.get(name) ?? { number: settings.footnote_nr + citedNotes.size, citations: 0 }
    citedNotes.set(name, note)
    const id = settings.footnote_prefix + name
    const repeat = note.citations > 0 ? `:${note.citations}` : ''
    note.citations++
    const link = `<a href="#fn:${id}" class="footnote" rel="footnote">${note.number}</a>`
    return `<sup id="fnref:${id}${repeat}" role="doc-noteref">${link}</sup>`
  },
}
