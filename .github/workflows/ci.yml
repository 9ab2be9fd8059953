name: CI

on:
  push:
    branches: [main]
  pull_request:
  workflow_dispatch:

permissions:
  contents: read

env:
  # A new Rust can find new lints, or compile differently, so it is taken on purpose.
  RUSTUP_TOOLCHAIN: 1.95.0

jobs:
  test:
    strategy:
      fail-fast: false
      matrix:
        # Their images have rustup, Chrome, ChromeDriver and Firefox.
        os: [ubuntu-24.04, macos-15, windows-2025]
    runs-on: ${{ matrix.os }}
    steps:
      - uses: actions/checkout@v6
      - uses: actions/setup-node@v6
        with:
          node-version: 22
      - uses: actions/setup-python@v6
        with:
          python-version: '3.11'
      - run: rustup toolchain install --profile minimal --component clippy,rustfmt ${{ env.RUSTUP_TOOLCHAIN }}
      - uses: actions/cache@v5
        with:
          path: |
            ~/.cargo/registry
            .tools
            target
          key: build-${{ matrix.os }}-${{ hashFiles('Cargo.lock', 'scripts/toolchain.mjs', 'tests/python/requirements.txt') }}
      # The image's ChromeDriver matches its Chrome, not its Chromium.
      - if: runner.os == 'Linux'
        run: echo "CHROMIUM=$(command -v google-chrome)" >> "$GITHUB_ENV"
      - run: npm test
      - if: runner.os == 'Linux'
        uses: actions/upload-pages-artifact@v5
        with:
          path: dist

  wheels:
    strategy:
      fail-fast: false
      matrix:
        include:
          - { os: ubuntu-24.04, target: x86_64 }
          - { os: ubuntu-24.04-arm, target: aarch64 }
          - { os: macos-15, target: universal2-apple-darwin }
          - { os: windows-2025, target: x64 }
    runs-on: ${{ matrix.os }}
    steps:
      - uses: actions/checkout@v6
      - uses: actions/setup-python@v6
        with:
          python-version: '3.10'
      - uses: PyO3/maturin-action@v1
        with:
          rust-toolchain: ${{ env.RUSTUP_TOOLCHAIN }}
          target: ${{ matrix.target }}
          manylinux: auto
          args: --release --locked --out wheels
      - shell: bash
        run: pip install wheels/*.whl && edgegames solve examples/village.csv
      - uses: actions/upload-artifact@v7
        with:
          name: wheel-${{ matrix.os }}
          path: wheels

  publish:
    # To turn this on, set the repository variable PUBLISH_PAGES to true, and the source of Pages to GitHub Actions.
    if: vars.PUBLISH_PAGES == 'true' && github.ref == 'refs/heads/main'
    needs: test
    runs-on: ubuntu-24.04
    permissions:
      pages: write
      id-token: write
    environment:
      name: github-pages
      url: ${{ steps.deployment.outputs.page_url }}
    steps:
      - id: deployment
        uses: actions/deploy-pages@v5
