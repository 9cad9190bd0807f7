# This workflow has been linted, but has never been run. What it builds is unsigned.
name: Test and build

on:
  push:
    branches: [main]
    tags: ["v*"]
  pull_request:
  workflow_dispatch:

permissions:
  contents: read

jobs:
  test:
    strategy:
      fail-fast: false
      matrix:
        system: [ubuntu-latest, windows-latest, macos-latest]
        python: ["3.11", "3.13"]
    runs-on: ${{ matrix.system }}
    timeout-minutes: 45
    steps:
      - uses: actions/checkout@v4
      - uses: ./.github/actions/set-up
        with:
          python: ${{ matrix.python }}
      - run: python scripts/run.py test

  build:
    if: github.event_name != 'pull_request'
    strategy:
      fail-fast: false
      matrix:
        include:
          - { system: windows-latest, package: exe }
          - { system: macos-latest, package: dmg }
          - { system: macos-15-intel, package: dmg }
          # The application needs a C library at least as new as the one it was built with.
          - { system: ubuntu-22.04, package: tar.gz, display: xvfb-run -a }
    runs-on: ${{ matrix.system }}
    timeout-minutes: 45
    steps:
      - uses: actions/checkout@v4
      - uses: ./.github/actions/set-up
        with:
          python: "3.13"
      - name: Install Inno Setup
        if: runner.os == 'Windows'
        run: choco upgrade innosetup --yes --no-progress
      - name: Build, run the smoke check and pack
        run: ${{ matrix.display }} python scripts/build_application.py
      - name: Run the installer, and check what it installed
        shell: pwsh
        if: runner.os == 'Windows'
        run: |
          $folder = "$env:RUNNER_TEMP\installed"
          $setup = Start-Process (Get-Item dist\*.exe).FullName -Wait -PassThru -ArgumentList '/VERYSILENT', '/SUPPRESSMSGBOXES', '/CURRENTUSER', "/DIR=$folder"
          if ($setup.ExitCode) { throw "The installer ended with $($setup.ExitCode)." }
          python scripts/application/smoke_check.py $folder
      - name: Mount the disk image, and check what it holds
        if: runner.os == 'macOS'
        run: |
          hdiutil attach dist/*.dmg -nobrowse -mountpoint "$RUNNER_TEMP/image"
          python scripts/application/smoke_check.py "$RUNNER_TEMP/image/mei-frbr.app/Contents/MacOS"
      - uses: actions/upload-artifact@v4
        with:
          name: mei-frbr-${{ runner.os }}-${{ runner.arch }}
          path: dist/*.${{ matrix.package }}
          if-no-files-found: error
