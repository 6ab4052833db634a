import type * as Asciidoctor from '@asciidoctor/core'
import { type Data, type Logger, SiteError } from '../../../../src/api/index.ts'
import { spans } from '../../../../src/highlight/html.ts'
import { findLanguage, tokenize } from '../../../../src/highlight/index.ts'

export type AsciidocDocument = Asciidoctor.Document

let loading: Promise<typeof Asciidoctor> | undefined

async function loadAsciidoctor(): Promise<typeof Asciidoctor> {
  const asciidoctor = await import('@asciidoctor/core').catch((cause) => {
    const remedy = 'Run "npm install --save-dev @asciidoctor/core@4".'
    throw new SiteError('Asciidoctor is not installed.', { remedy, cause })
  })

  /** Rouge is a gem, so the JavaScript build has no such highlighter of its own. */
  class Rouge extends asciidoctor.SyntaxHighlighterBase {
    override handlesHighlighting(): boolean {
      return true
    }

    override highlight(_node: unknown, source: string, language: string): string {
      return spans(tokenize(source, findLanguage(language ?? '', source)))
    }
  }
  asciidoctor.SyntaxHighlighter.register(Rouge, 'rouge')
  return asciidoctor
}

export async function parse(text: string, options: Data): Promise<AsciidocDocument> {
  loading ??= loadAsciidoctor()
  const { load, NullLogger } = await loading
  return load(text, { ...options, logger: new NullLogger() })
}

/** Gives the document too. What Asciidoctor has to say goes to `warn`. */
export async function convert(
  text: string,
  options: Data,
  warn: Logger['warn'],
): Promise<{ html: string; document: AsciidocDocument }> {
  loading ??= loadAsciidoctor()
  const { load, MemoryLogger } = await loading
  const logger = new MemoryLogger()
  const document = await load(text, { ...options, logger })
  const html = await document.convert()
  for (const message of logger.getMessages()) {
    if (/WARN|ERROR|FATAL/.test(message.getSeverity())) warn(message.getText())
  }
  return { html, document }
}
