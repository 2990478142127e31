appId: org.feedbench.app
productName: Feedbench
directories:
  output: release
files:
  - dist/**
  - package.json
# Both native modules ship Node-API binaries, which Electron loads as they are.
npmRebuild: false
asarUnpack:
  - '**/*.node'
icon: src/renderer/icon.svg
linux:
  target: AppImage
  category: Science
mac:
  target: dmg
  category: public.app-category.utilities
win:
  target: nsis
