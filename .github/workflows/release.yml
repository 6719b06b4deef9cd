# On a tag, builds every package and the playground, and attaches them to a draft release.
name: Release

on:
  push:
    tags: ["v*"]

permissions:
  contents: read

defaults:
  run:
    shell: bash

jobs:
  web:
    runs-on: ubuntu-latest
    steps:
      - uses: actions/checkout@v4
      - uses: actions/setup-node@v4
        with:
          node-version: 20
      - run: rustup update stable && rustup target add wasm32-unknown-unknown
      - run: cargo xtask dist --target wasm32-unknown-unknown
      - run: tar -czf smelt-playground.tar.gz playground
        working-directory: target/package
      - uses: actions/upload-artifact@v4
        with:
          name: package-web
          path: |
            target/package/*.vsix
            target/package/*.tar.gz
      - uses: actions/upload-artifact@v4
        with:
          name: module
          path: target/wasm32-unknown-unknown/web/smelt_web.wasm

  platform:
    needs: web
    strategy:
      fail-fast: false
      matrix:
        include:
          # A program needs a glibc as new as the one that it was linked with, so these are old.
          - { system: ubuntu-22.04, target: x86_64-unknown-linux-gnu }
          - { system: ubuntu-22.04-arm, target: aarch64-unknown-linux-gnu }
          - { system: macos-latest, target: aarch64-apple-darwin }
          - { system: macos-latest, target: x86_64-apple-darwin }
          - { system: windows-latest, target: x86_64-pc-windows-msvc }
    runs-on: ${{ matrix.system }}
    env:
      TARGET: ${{ matrix.target }}
    steps:
      - run: git config --global core.autocrlf false
      - uses: actions/checkout@v4
      - uses: actions/setup-node@v4
        with:
          node-version: 20
      - uses: actions/download-artifact@v4
        with:
          name: module
          path: target/module
      - run: rustup update stable && rustup target add "$TARGET"
      - run: cargo xtask dist --target "$TARGET" --module target/module/smelt_web.wasm
      - uses: actions/upload-artifact@v4
        with:
          name: package-${{ matrix.target }}
          path: target/package/smelt-*

  draft:
    needs: platform
    runs-on: ubuntu-latest
    permissions:
      contents: write
    steps:
      - uses: actions/download-artifact@v4
        with:
          pattern: package-*
          merge-multiple: true
      - run: sha256sum smelt-* > SHA256SUMS
      - run: gh release create "$GITHUB_REF_NAME" --draft --repo "$GITHUB_REPOSITORY" --title "smelt $GITHUB_REF_NAME" --notes "" SHA256SUMS smelt-*
        env:
          GH_TOKEN: ${{ github.token }}
