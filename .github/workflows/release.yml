name: release

on:
  push:
    tags: ["v*"]

permissions:
  contents: read

jobs:
  build:
    strategy:
      matrix:
        include:
          # The oldest runners, because a binary needs the C library that it was built on, or a newer one.
          - {runner: ubuntu-22.04, platform: linux-amd64}
          - {runner: ubuntu-22.04-arm, platform: linux-arm64}
    runs-on: ${{ matrix.runner }}
    timeout-minutes: 60
    steps:
      - uses: actions/checkout@v5
        with:
          persist-credentials: false
      - uses: graalvm/setup-graalvm@v1
        with:
          distribution: mandrel
          java-version: "25"
          github-token: ${{ secrets.GITHUB_TOKEN }}
      # In this order, the tests of the packaged product run on the native binaries too.
      - run: make native test
        env:
          # The default needs AVX2, which small servers and many virtual machines lack.
          QUARKUS_NATIVE_MARCH: compatibility
      - name: Pack
        env:
          PLATFORM: ${{ matrix.platform }}
        run: |
          test "v$(cat dist/lib/version)" = "$GITHUB_REF_NAME"
          name="gatehouse-$GITHUB_REF_NAME-$PLATFORM"
          mv dist "$name"
          tar -czf "$name.tar.gz" "$name"
      - uses: actions/upload-artifact@v4
        with:
          name: ${{ matrix.platform }}
          path: gatehouse-*.tar.gz
          if-no-files-found: error

  publish:
    needs: build
    runs-on: ubuntu-24.04
    timeout-minutes: 10
    permissions:
      contents: write
    steps:
      - uses: actions/download-artifact@v5
        with:
          merge-multiple: true
      - name: Publish
        env:
          GH_TOKEN: ${{ secrets.GITHUB_TOKEN }}
          GH_REPO: ${{ github.repository }}
        run: |
          sha256sum gatehouse-*.tar.gz >SHA256SUMS
          gh release create "$GITHUB_REF_NAME" --verify-tag --generate-notes gatehouse-*.tar.gz SHA256SUMS
