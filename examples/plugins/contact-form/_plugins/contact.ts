import { definePlugin } from 'edgewick'

declare module 'edgewick' {
  interface Bindings {
    /** The KV namespace in wrangler.toml. */
    MESSAGES: { put(key: string, value: string): Promise<void> }
  }
}

const LARGEST_FORM = 20_000

export default definePlugin((plugin) => {
  plugin.route('POST', '/contact/', async (request, { site, env }) => {
    const url = new URL(request.url)
    if ((request.headers.get('Origin') ?? url.origin) !== url.origin) {
      return new Response('Send the form from this site.', { status: 403 })
    }
    if (!(Number(request.headers.get('Content-Length') ?? Infinity) <= LARGEST_FORM)) {
      return new Response('The message is too long.', { status: 413 })
    }
    const form = new URLSearchParams(await request.text())
    const [email = '', message = ''] = ['email', 'message'].map((name) => form.get(name)?.trim())
    if (!/^[^\s@]+@[^\s@]+$/.test(email) || message === '') {
      return new Response('Give your e-mail address and a message.', { status: 400 })
    }

    // No reader sees this field, so whatever fills it in is a program. It gets the same thanks.
    if (!form.get('website')) {
      await env.MESSAGES.put(`${new Date().toISOString()} ${crypto.randomUUID()}`, JSON.stringify({ email, message }))
    }
    return Response.redirect(new URL(site.filters.relative_url('/thanks/'), url).href, 303)
  })
})
