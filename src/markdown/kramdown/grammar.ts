import { abbreviationDefinition } from './blocks/abbreviation.ts'
import { blockAttributes } from './blocks/attributes.ts'
import { blank } from './blocks/blank.ts'
import { blockquote } from './blocks/blockquote.ts'
import { definitionList, term } from './blocks/definition-list.ts'
import { endMarker } from './blocks/end-marker.ts'
import { fencedCode } from './blocks/fenced-code.ts'
import { footnoteDefinition } from './blocks/footnotes.ts'
import { hashHeading, heading, underlinedHeading } from './blocks/heading.ts'
import { horizontalRule } from './blocks/horizontal-rule.ts'
import { indentedCode } from './blocks/indented-code.ts'
import { linkDefinition } from './blocks/link-definition.ts'
import { list } from './blocks/list.ts'
import { item } from './blocks/list-item.ts'
import { bareLine, paragraph } from './blocks/paragraph.ts'
import { table, tableCell, tablePart } from './blocks/table.ts'
import { codeBlock } from './code.ts'
import { blockExtension, spanExtension, verbatim } from './extensions.ts'
import { blockHtml } from './html/block.ts'
import { element } from './html/element.ts'
import { spanHtml } from './html/span.ts'
import type { Grammar } from './lexer.ts'
import { blockMath, math, spanMath } from './math.ts'
import type { Options } from './options.ts'
import { RuleSet } from './rule-set.ts'
import { spanAttributes } from './spans/attributes.ts'
import { autolink } from './spans/autolink.ts'
import { codeSpan } from './spans/code-span.ts'
import { emphasis } from './spans/emphasis.ts'
import { entity } from './spans/entity.ts'
import { gfmEscape, kramdownEscape } from './spans/escape.ts'
import { footnoteMarker } from './spans/footnote-marker.ts'
import { lineBreak } from './spans/line-break.ts'
import { image, link } from './spans/link.ts'
import { smartQuote } from './spans/smart-quote.ts'
import { strikethrough } from './spans/strikethrough.ts'
import { loneCharacter, text } from './spans/text.ts'
import { typography } from './spans/typography.ts'
import type { Rule } from './tokens.ts'
import { toRenderers } from './writer.ts'

/** At each place, the first rule that matches wins. */
export function markdownGrammar({ input, hard_wrap, gfm_quirks }: Options): Grammar {
  const isGfm = input === 'gfm'
  const blocks = [
    blank,
    indentedCode,
    fencedCode,
    blockquote,
    hashHeading,
    horizontalRule,
    list,
    definitionList,
    blockHtml,
    underlinedHeading,
    blockMath,
    table,
    footnoteDefinition,
    linkDefinition,
    abbreviationDefinition,
    blockExtension,
    blockAttributes,
    endMarker,
    paragraph,
    bareLine,
  ]
  const spans = [
    emphasis,
    codeSpan,
    autolink,
    spanHtml,
    footnoteMarker,
    link,
    smartQuote,
    spanMath,
    spanExtension,
    spanAttributes,
    entity,
    !(isGfm && gfm_quirks.includes('no_auto_typographic')) && typography,
    !(isGfm && hard_wrap) && lineBreak,
    isGfm ? gfmEscape : kramdownEscape,
    isGfm && strikethrough,
  ]
  return grammarOf(blocks, spans)
}

/** Jekyll's SmartyPants converter: punctuation and HTML, and no Markdown. */
export function punctuationGrammar(): Grammar {
  return grammarOf([blockHtml, bareLine], [smartQuote, entity, typography, spanHtml])
}

function grammarOf(blocks: Rule[], spans: (Rule | false)[]): Grammar {
  const amidText = (rules: Rule[]): RuleSet => new RuleSet('span', [text, ...rules, loneCharacter])
  return {
    blocks: new RuleSet('block', blocks),
    spans: amidText(spans.filter((rule) => rule !== false)),
    tagsOnly: amidText([spanHtml]),
    codeAndTags: amidText([codeSpan, spanHtml]),
    entitiesOnly: amidText([entity]),
  }
}

export const RENDERERS = toRenderers([
  ...[blank, codeBlock, blockquote, heading, horizontalRule, list, item, definitionList, term, paragraph, bareLine],
  ...[table, tablePart, tableCell, element, math, verbatim],
  ...[text, emphasis, codeSpan, footnoteMarker, link, image, smartQuote, entity, typography, lineBreak],
])
