import assert from 'node:assert/strict'
import { test } from 'node:test'
import { build, page } from '../support/site.ts'

const figure = (language, html) =>
  `<figure class="highlight"><pre><code class="language-${language}" data-lang="${language}">${html}</code></pre></figure>`

const { files, errors } = await build({
  '_config.yml': 'highlighter: pygments',
  'pygments.html': page('{% highlight js %}1{% endhighlight %}'),
  'marked.html': page('{% highlight c mark_lines="2 3 9" %}\n/* a\nb */\n\n1\n{% endhighlight %}'),
  'both.html': page('{% highlight text linenos mark_lines="2" %}a\nb{% endhighlight %}'),
  'no-language.html': page('{% highlight %}{% endhighlight %}'),
  'bad-option.html': page('\n{% highlight js linenos, %}{% endhighlight %}'),
  'unquoted-marks.html': page('{% highlight js mark_lines=1 %}1{% endhighlight %}'),
})

test('pygments means Rouge', () => {
  assert.equal(files['pygments.html'], figure('js', '<span class="mi">1</span>'))
})

test('mark_lines wraps whole lines, and cuts a token that covers several', () => {
  const html = [
    '<span class="cm">/* a</span>\n',
    '<span class="hll"><span class="cm">b */</span>\n</span>',
    '<span class="hll">\n</span>',
    '<span class="mi">1</span>',
  ]
  assert.equal(files['marked.html'], figure('c', html.join('')))
})

test('mark_lines with no quotes is passed over, as before Jekyll 4.4', () => {
  assert.equal(files['unquoted-marks.html'], figure('js', '<span class="mi">1</span>'))
})

test('marked lines go inside the table of line numbers', () => {
  assert.match(files['both.html'], /"lineno">1\n2\n<\/pre>.*<pre>a\n<span class="hll">b\n<\/span><\/pre>/)
})

test('bad markup is reported with its place and a remedy', () => {
  const reported = errors.join('\n')
  assert.match(reported, /no-language\.html:4: .*has no language.*\n +Write /)
  assert.match(reported, /bad-option\.html:5: .*cannot read "js linenos,"/)
})
