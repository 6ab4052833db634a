# Needs the repository secrets CLOUDFLARE_API_TOKEN and CLOUDFLARE_ACCOUNT_ID.
# With the secret EDGEWICK_PREVIEW_PASSWORD, previews ask for that password.
name: Edgewick

on:
  push:
  pull_request:
    types: [opened, reopened, synchronize, closed]
  workflow_dispatch:

permissions:
  contents: read

# One run at a time for each branch and pull request, so that an older commit never lands last.
concurrency: edgewick-${{ github.event.pull_request.number || github.ref }}

defaults:
  run:
    working-directory: <folder>

jobs:
  deploy:
    if: github.event_name != 'pull_request' && github.ref == format('refs/heads/{0}', github.event.repository.default_branch)
    runs-on: ubuntu-latest
    steps:
      - uses: actions/checkout@v6
        with:
          # Plugins read dates from the history.
          fetch-depth: 0
      - uses: actions/setup-node@v6
        with:
          node-version: 24
      - run: npm ci
      - run: npx edgewick deploy
        env:
          CLOUDFLARE_API_TOKEN: ${{ secrets.CLOUDFLARE_API_TOKEN }}
          CLOUDFLARE_ACCOUNT_ID: ${{ secrets.CLOUDFLARE_ACCOUNT_ID }}

  # Edgewick reads the branch's name from GITHUB_HEAD_REF. Never write it into a `run:` script, where it would be code.
  preview:
    # Pull requests from forks and from Dependabot get no secrets.
    if: github.event.pull_request.head.repo.full_name == github.repository && github.actor != 'dependabot[bot]'
    runs-on: ubuntu-latest
    permissions:
      contents: read
      pull-requests: write
    steps:
      - uses: actions/checkout@v6
        with:
          ref: ${{ github.event.pull_request.head.sha }}
          fetch-depth: 0
      - uses: actions/setup-node@v6
        with:
          node-version: 24
      - run: npm ci
      - name: Upload the preview
        id: upload
        if: github.event.action != 'closed'
        # Add --drafts and --future to show those posts.
        run: |
          url=$(npx edgewick preview --quiet)
          echo "url=$url" >> "$GITHUB_OUTPUT"
        env:
          CLOUDFLARE_API_TOKEN: ${{ secrets.CLOUDFLARE_API_TOKEN }}
          CLOUDFLARE_ACCOUNT_ID: ${{ secrets.CLOUDFLARE_ACCOUNT_ID }}
          EDGEWICK_PREVIEW_PASSWORD: ${{ secrets.EDGEWICK_PREVIEW_PASSWORD }}
      - name: Post its address, once
        if: github.event.action != 'closed'
        run: |
          comments=$(gh pr view "$NUMBER" --json comments --jq '.comments[].body')
          grep -qF "$URL" <<< "$comments" || gh pr comment "$NUMBER" --body "Preview: $URL"
        env:
          GH_TOKEN: ${{ github.token }}
          NUMBER: ${{ github.event.pull_request.number }}
          URL: ${{ steps.upload.outputs.url }}
      - name: Remove the preview
        if: github.event.action == 'closed'
        run: npx edgewick preview --delete
        env:
          CLOUDFLARE_API_TOKEN: ${{ secrets.CLOUDFLARE_API_TOKEN }}
          CLOUDFLARE_ACCOUNT_ID: ${{ secrets.CLOUDFLARE_ACCOUNT_ID }}
