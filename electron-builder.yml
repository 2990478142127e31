appId: org.feedbench.app
productName: Feedbench
artifactName: Feedbench-${version}-${os}-${arch}.${ext}
directories:
  output: release
  buildResources: build
files:
  - dist/**
  - package.json
  # The sources of the native modules are of no use once their binaries are there.
  - '!node_modules/better-sqlite3/{deps,src}/**'
# Both native modules ship Node-API binaries, which Electron loads as they are.
npmRebuild: false
asarUnpack:
  - '**/*.node'
icon: build/icon.png
publish: null
linux:
  category: Science
  target:
    - target: AppImage
      arch: [x64, arm64]
mac:
  category: public.app-category.utilities
  target:
    - target: dmg
      arch: [x64, arm64]
win:
  target:
    - target: nsis
      arch: [x64, arm64]
