# Needs the repository secrets CLOUDFLARE_API_TOKEN and CLOUDFLARE_ACCOUNT_ID.
# With the secret EDGEWICK_PREVIEW_PASSWORD, previews ask for that password.
# A branch's name reaches a script only as a variable. Written into the script, it would be code.
name: Edgewick

on:
  push:
  pull_request:
    types: [opened, reopened, synchronize, closed]
    branches: [<bases>]
  delete:
  workflow_dispatch:

permissions:
  contents: read

# One run at a time for each branch and pull request, so that an older commit never lands last.
concurrency: edgewick-${{ github.event.pull_request.number || github.event.ref || github.ref }}

defaults:
  run:
    working-directory: <folder>

jobs:
  deploy:
    if: >-
      (github.event_name == 'push' || github.event_name == 'workflow_dispatch')
      && github.ref == format('refs/heads/{0}', <branch>)
    runs-on: ubuntu-latest
    permissions:
      contents: read
      pull-requests: read
    steps:
      - uses: actions/checkout@v6
        with:
          submodules: recursive
          # Plugins read dates from the history.
          fetch-depth: 0
      - uses: actions/setup-node@v6
        with:
          node-version: 24
      - name: Keep themes, gems and converted text
        uses: actions/cache@v5
        with:
          path: ~/.cache/edgewick
          key: edgewick-${{ hashFiles('**/Gemfile', '**/Gemfile.lock', '**/_config.yml') }}-${{ github.sha }}
          restore-keys: edgewick-${{ hashFiles('**/Gemfile', '**/Gemfile.lock', '**/_config.yml') }}-
      - <install>
      - run: npx --no-install edgewick deploy
        env:
          CLOUDFLARE_API_TOKEN: ${{ secrets.CLOUDFLARE_API_TOKEN }}
          CLOUDFLARE_ACCOUNT_ID: ${{ secrets.CLOUDFLARE_ACCOUNT_ID }}
      # A pull request that is closed with a conflict starts no workflow.
      - name: Remove the previews of pull requests that were closed unmerged
        continue-on-error: true
        run: |
          gh pr list --state closed --search 'is:unmerged sort:updated-desc' --limit 10 \
            --json headRefName,isCrossRepository --jq '.[] | select(.isCrossRepository | not) | .headRefName' |
          while read -r branch; do
            open=$(gh pr list --head="$branch" --json number --jq length)
            if [ "$open" = 0 ]; then npx --no-install edgewick preview --delete --branch="$branch" < /dev/null; fi
          done
        env:
          GH_TOKEN: ${{ github.token }}
          CLOUDFLARE_API_TOKEN: ${{ secrets.CLOUDFLARE_API_TOKEN }}
          CLOUDFLARE_ACCOUNT_ID: ${{ secrets.CLOUDFLARE_ACCOUNT_ID }}

  preview:
    # Pull requests from forks and from Dependabot get no secrets.
    if: >-
      github.event.pull_request.head.repo.full_name == github.repository
      && github.event.action != 'closed' && github.actor != 'dependabot[bot]'
    runs-on: ubuntu-latest
    permissions:
      contents: read
      pull-requests: write
    steps:
      - uses: actions/checkout@v6
        with:
          ref: ${{ github.event.pull_request.head.sha }}
          submodules: recursive
          fetch-depth: 0
      - uses: actions/setup-node@v6
        with:
          node-version: 24
      - name: Keep themes, gems and converted text
        uses: actions/cache@v5
        with:
          path: ~/.cache/edgewick
          key: edgewick-${{ hashFiles('**/Gemfile', '**/Gemfile.lock', '**/_config.yml') }}-${{ github.sha }}
          restore-keys: edgewick-${{ hashFiles('**/Gemfile', '**/Gemfile.lock', '**/_config.yml') }}-
      - <install>
      - name: Upload the preview
        id: upload
        # Add --drafts and --future to show those posts.
        run: |
          url=$(npx --no-install edgewick preview --quiet)
          echo "url=$url" >> "$GITHUB_OUTPUT"
        env:
          CLOUDFLARE_API_TOKEN: ${{ secrets.CLOUDFLARE_API_TOKEN }}
          CLOUDFLARE_ACCOUNT_ID: ${{ secrets.CLOUDFLARE_ACCOUNT_ID }}
          EDGEWICK_PREVIEW_PASSWORD: ${{ secrets.EDGEWICK_PREVIEW_PASSWORD }}
      - name: Post its address, once
        run: |
          comments=$(gh pr view "$NUMBER" --json comments --jq '.comments[].body')
          grep -qF "$URL" <<< "$comments" || gh pr comment "$NUMBER" --body "Preview: $URL"
        env:
          GH_TOKEN: ${{ github.token }}
          NUMBER: ${{ github.event.pull_request.number }}
          URL: ${{ steps.upload.outputs.url }}

  remove-preview:
    if: >-
      github.actor != 'dependabot[bot]' && (
        (github.event.action == 'closed' && github.event.pull_request.head.repo.full_name == github.repository)
        || (github.event_name == 'delete' && github.event.ref_type == 'branch')
      )
    runs-on: ubuntu-latest
    steps:
      - uses: actions/checkout@v6
        with:
          # The preview's own branch may be gone.
          ref: ${{ <branch> }}
      - uses: actions/setup-node@v6
        with:
          node-version: 24
      - <install>
      - run: npx --no-install edgewick preview --delete --branch="$BRANCH"
        env:
          BRANCH: ${{ github.head_ref || github.event.ref }}
          CLOUDFLARE_API_TOKEN: ${{ secrets.CLOUDFLARE_API_TOKEN }}
          CLOUDFLARE_ACCOUNT_ID: ${{ secrets.CLOUDFLARE_ACCOUNT_ID }}
