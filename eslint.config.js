import { readdirSync } from 'node:fs';
import js from '@eslint/js';
import { defineConfig } from 'eslint/config';
import globals from 'globals';
import typescript from 'typescript-eslint';

const SERVICES = readdirSync(new URL('services', import.meta.url), { withFileTypes: true })
  .filter((entry) => entry.isDirectory())
  .map(({ name }) => name);

const forbid = (...patterns) => ({ 'no-restricted-imports': ['error', { patterns }] });
const NO_SERVICES = { regex: '(^|/)services/', message: 'shared/ knows no service.' };
const NO_DEVICES = { regex: '^(naudiodon|gl)$', message: 'shared/ opens no device.' };
const NO_SOCKETS = {
  regex: '^(zeromq|ws|(node:)?(net|dgram|tls|https?|http2))$',
  message: 'In shared/, only wire/ opens sockets.',
};

export default defineConfig(
  { ignores: ['dist'] },
  js.configs.recommended,
  { files: ['**/*.js'], languageOptions: { globals: globals.node } },
  { files: ['test/**/*.js', 'scripts/pictures.js'], languageOptions: { globals: globals.browser } },
  {
    files: ['**/*.{ts,tsx}'],
    extends: [typescript.configs.strict],
    rules: {
      '@typescript-eslint/no-unused-vars': ['error', { argsIgnorePattern: '^_', ignoreRestSiblings: true }],
      'max-lines': ['error', 300],
    },
  },
  {
    // The kernels are AssemblyScript, whose own compiler checks their types.
    files: ['**/*.{ts,tsx}'],
    ignores: ['shared/kernels/**'],
    extends: [typescript.configs.recommendedTypeChecked],
    languageOptions: { parserOptions: { projectService: true, tsconfigRootDir: import.meta.dirname } },
    rules: { '@typescript-eslint/no-unused-vars': ['error', { argsIgnorePattern: '^_', ignoreRestSiblings: true }] },
  },

  // The folders' arrows run one way.
  { files: ['shared/**/*.ts'], rules: forbid(NO_SERVICES, NO_DEVICES, NO_SOCKETS) },
  { files: ['shared/wire/**/*.ts'], rules: forbid(NO_SERVICES, NO_DEVICES) },
  ...SERVICES.filter((name) => name !== 'cli').map((name) => ({
    files: [`services/${name}/**/*.{ts,tsx}`],
    rules: forbid({
      regex: `^(\\.\\./)+(services/)?(${SERVICES.filter((other) => other !== name).join('|')})/`,
      message: 'Services do not import one another; the command line starts them.',
    }),
  })),
);
