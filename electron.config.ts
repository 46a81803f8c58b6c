import type { Configuration } from 'electron-builder';

const config: Configuration = {
  appId: 'org.knotwork.app',
  directories: { output: 'release' },
  // The package's own "main" is the library.
  extraMetadata: { main: 'dist/node/desktop.cjs' },
  files: ['dist/node', 'dist/editor', 'graphs', 'LICENSE'],
  npmRebuild: false,
  electronDist: process.env.ELECTRON_OVERRIDE_DIST_PATH || undefined,
  electronFuses: {
    runAsNode: false,
    enableCookieEncryption: true,
    enableNodeOptionsEnvironmentVariable: false,
    enableNodeCliInspectArguments: false,
    enableEmbeddedAsarIntegrityValidation: true,
    onlyLoadAppFromAsar: true,
    resetAdHocDarwinSignature: true,
  },
  icon: 'src/editor/icon.svg',
  publish: null,
  linux: { target: ['AppImage', 'deb'], category: 'Science;Engineering', maintainer: 'The Knotwork project' },
  mac: { target: 'dmg', category: 'public.app-category.graphics-design' },
  win: { target: 'nsis' },
};

export default config;
