# Builds the npm packages. A platform gets a package only if its addon passes the packed test there.
# The tarballs are kept as an artifact; they are published only from a tag, and only when asked.
name: Release

on:
  workflow_dispatch:
    inputs:
      publish:
        description: Publish to npm (needs the secret NPM_TOKEN)
        type: boolean
        default: false

permissions:
  contents: read

defaults:
  run:
    shell: bash
    working-directory: npm

jobs:
  addon:
    strategy:
      fail-fast: false
      matrix:
        # The oldest Ubuntu on offer, so that the addon runs on older glibc too.
        runner: [ubuntu-22.04, ubuntu-22.04-arm, macos-latest, macos-15-intel, windows-latest]
    runs-on: ${{ matrix.runner }}
    steps:
      - uses: actions/checkout@v4
      - uses: actions/setup-node@v4
        with:
          node-version: 20
      - run: rustup toolchain install 1.95 --profile minimal && rustup default 1.95
      - run: npm ci --ignore-scripts --no-audit --no-fund && bash test/packed.sh
      - uses: actions/upload-artifact@v4
        with:
          name: addon-${{ matrix.runner }}
          path: npm/*.node
          if-no-files-found: error

  # The actions run on the host, since on arm64 they do not run in an Alpine container.
  addon-musl:
    strategy:
      fail-fast: false
      matrix:
        runner: [ubuntu-latest, ubuntu-24.04-arm]
    runs-on: ${{ matrix.runner }}
    steps:
      - uses: actions/checkout@v4
      - run: |
          docker run --rm --volume "$GITHUB_WORKSPACE:/source" --workdir /source/npm rust:1.95-alpine sh -ec '
            apk add --no-cache bash build-base nodejs npm
            npm ci --ignore-scripts --no-audit --no-fund
            bash test/packed.sh'
      - uses: actions/upload-artifact@v4
        with:
          name: addon-musl-${{ matrix.runner }}
          path: npm/*.node
          if-no-files-found: error

  packages:
    needs: [addon, addon-musl]
    runs-on: ubuntu-latest
    steps:
      - uses: actions/checkout@v4
      - uses: actions/setup-node@v4
        with:
          node-version: 20
      - uses: actions/download-artifact@v4
        with:
          pattern: addon-*
          merge-multiple: true
          path: npm/release/addons
      - run: |
          node scripts/release.js release/addons release/packages
          npm pack ./release/packages/* --pack-destination release
      - uses: actions/upload-artifact@v4
        with:
          name: tarballs
          path: npm/release/*.tgz
      - if: inputs.publish
        env:
          NPM_TOKEN: ${{ secrets.NPM_TOKEN }}
        run: |
          test "$GITHUB_REF" = "refs/tags/v$(node -p 'require("./package.json").version')"
          registry=$(npm config get registry)
          echo "${registry#https:}:_authToken=\${NPM_TOKEN}" >> ~/.npmrc
          # The platforms go first, so that the main package never names one that is missing.
          for package in ./release/packages/arrowsmith-* ./release/packages/arrowsmith; do
            npm publish "$package"
          done
