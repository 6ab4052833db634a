import assert from 'node:assert/strict'
import { test } from 'node:test'
import { commandIn } from '../support/command.ts'
import { bothWays } from '../support/plugins.ts'
import { build, page, writeSite } from '../support/site.ts'
import { bundle } from '../support/worker.ts'
import { rubyGenerator, rubyTag } from './support.ts'

/* test/fixtures/jekyll/ruby-plugins compares the rest of the classes with Jekyll's. */

test('only the pages that Ruby touches while they render are rendered ahead, and no Ruby reaches the Worker', async () => {
  const { bundle: made } = await bundle({
    '_plugins/a.rb': rubyTag('mark', '"marked"') + rubyGenerator('site.pages.each { _1.content += "!" }'),
    '_plugins/b.rb': 'Jekyll::Hooks.register(:pages, :pre_render) { |page| page.data["seen"] = true }',
    '_plugins/c.rb': 'Jekyll::Hooks.register(:site, :post_write) { |site| File.write(site.in_dest_dir("c.txt"), "c") }',
    '_includes/marks.html': '{% mark %}',
    'lazy.html': page('{{ page.seen }}'),
    'ahead.html': page('{% include marks.html %}'),
  })
  const [{ catalogue, manifest, outputs }] = made.editions
  assert.deepEqual(
    catalogue.all.filter(({ id }) => id in manifest.ahead.entries).map(({ url }) => url),
    ['/ahead.html'],
  )
  assert.ok(outputs.has('/c.txt'))
  assert.equal(made.project.plugins.find(({ name }) => name === 'ruby').module, undefined)
})

test('files that plugins write go into the bundle, and what they print goes to the log', async (t) => {
  const thumbnail = `File.write(context.registers[:site].in_dest_dir("small.txt"), "small"); STDOUT.puts "printed"; $stderr.print "{"; Jekyll.logger.warn "Topic:", "warned"; ""`
  const { files, infos, warnings } = await bothWays(t, {
    '_plugins/a.rb': rubyTag('thumbnail', thumbnail),
    '_plugins/b.rb': rubyGenerator(`File.write("_includes/made.html", "new"); site.layouts["a"].content << "!"`),
    '_plugins/c.rb': `Jekyll::Hooks.register :site, :post_write do |site|
      system("cp", site.in_dest_dir("index.html"), site.in_dest_dir("copy.txt"))
      File.delete(site.in_dest_dir("gone.txt"))
    end`,
    '_includes/made.html': 'old',
    '_layouts/a.html': '{{ content }}',
    'gone.txt': 'gone',
    'index.html': page('{% thumbnail %}{% include made.html %}', { layout: 'a' }),
  })
  assert.deepEqual(files, { 'copy.txt': 'new!', 'index.html': 'new!', 'small.txt': 'small' })
  assert.ok(infos.includes('printed'))
  assert.deepEqual(warnings, ['_plugins/a.rb:4: Topic: warned'])
})

test("a plugin's state gives the bundle what it gives build, in every edition", async (t) => {
  const { files, worker } = await bothWays(t, {
    '_plugins/a.rb':
      rubyTag('count', '$count += 1', '$count = 0') + rubyGenerator('site.data["runs"] = ($runs = $runs.to_i + 1)'),
    '_posts/2020-01-01-a.md': page('{% count %}'),
    '_posts/2020-01-02-b.md': page('{% count %}'),
    '_posts/2999-01-01-later.md': page(''),
  })
  assert.deepEqual(Object.values(files), ['<p>1</p>\n', '<p>2</p>\n'])
  assert.deepEqual(
    worker.bundle.editions.map(({ site }) => site.data.runs),
    [1, 1],
  )
})

test('a Markdown processor, a subclass of the converter, and the helpers that need no page', async () => {
  const { files, errors, warnings } = await build({
    '_config.yml': 'markdown: Loud',
    '_plugins/a.rb': `class Jekyll::Converters::Markdown::Loud < Jekyll::Converters::Markdown::KramdownParser
        def convert(text) = super.sub("quiet", "LOUD")
      end
      class Marked < Jekyll::Converters::Markdown
        def matches(extension) = extension == ".mark"
        def convert(text) = "[#{super.strip}]"
      end`,
    '_plugins/b.rb': rubyTag(
      'helpers',
      `[SafeYAML.load("a: yes"), Jekyll::Cache.new("a").getset("k") { 1 }, Jekyll::Cache.new("a")["k"], Jekyll.env, CSV.parse("a,b"), Base64.encode64("a"), [1].to_yaml].to_json`,
    ),
    'a.md': page('*quiet*'),
    'b.mark': page('quiet'),
    'c.html': page('{{ "quiet" | markdownify }}{% helpers %}'),
  })
  assert.deepEqual([errors, warnings], [[], []])
  assert.deepEqual(files, {
    'a.html': '<p><em>LOUD</em></p>\n',
    'b.html': '[<p>LOUD</p>]',
    'c.html': '<p>LOUD</p>\n[{"a":true},1,1,"production",[["a","b"]],"YQ==\\n","---\\n- 1\\n"]',
  })
})

test("a plugin's command gets its words and options", async () => {
  const root = writeSite({
    '_plugins/a.rb': `class Count < Jekyll::Command
      def self.init_with_program(program)
        program.command(:count) do |command|
          command.option "unit", "-u UNIT", "--unit UNIT", "What to call them"
          command.action { |args, options| puts "#{args.join("+")}: #{Jekyll::Site.new(options).pages.size} #{options["unit"]}" }
        end
      end
    end`,
    'a.html': page(''),
  })
  assert.match((await commandIn(root)('count', 'all', 'pages', '--unit', 'leaf')).stdout, /all\+pages: 1 leaf/)
})
