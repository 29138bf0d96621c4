import { builtinModules } from 'node:module';
import js from '@eslint/js';
import { createNodeResolver, importX } from 'eslint-plugin-import-x';
import globals from 'globals';
import tseslint from 'typescript-eslint';

/** Forbids the modules that match a pattern, however they are imported. */
function forbidImports(...bans) {
  const imports = ':matches(ImportDeclaration, ImportExpression, TSImportType, [type=/^Export.*Declaration/])';
  const selector = (pattern) => `${imports}[source.value=/${pattern.replaceAll('/', String.raw`\x2F`)}/]`;
  return ['error', ...bans.map(([pattern, message]) => ({ selector: selector(pattern), message }))];
}

const nodeOnly = Object.keys(globals.node).filter((name) => !(name in globals['shared-node-browser']));

export default tseslint.config(
  { ignores: ['dist', '.venv', 'tfslab-tutorials'] },
  js.configs.recommended,
  { files: ['**/*.{js,cjs}'], ignores: ['kernel/lab/**'], languageOptions: { globals: globals.node } },
  { files: ['kernel/lab/**'], languageOptions: { globals: globals.browser } },
  {
    files: ['test/**'],
    languageOptions: { globals: globals.mocha },
    // `for (const _ of solutions)` runs a generator for its effects.
    rules: { 'no-unused-vars': ['error', { varsIgnorePattern: '^_$' }] },
  },
  { files: ['test/browser/**'], languageOptions: { globals: globals.browser } },
  {
    files: ['**/*.ts'],
    extends: tseslint.configs.recommendedTypeChecked,
    languageOptions: { parserOptions: { projectService: true } },
    rules: {
      '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }],
      '@typescript-eslint/no-unsafe-enum-comparison': 'off',
    },
  },
  {
    plugins: { 'import-x': importX },
    settings: {
      'import-x/extensions': ['.ts', '.js'],
      'import-x/parsers': { '@typescript-eslint/parser': ['.ts'] },
      'import-x/resolver-next': [createNodeResolver({ extensionAlias: { '.js': ['.ts', '.js'] } })],
      'import-x/ignore': ['node_modules', '[\\\\/]dist[\\\\/]'],
    },
    rules: { 'import-x/no-cycle': ['error', { ignoreExternal: true }] },
  },
  {
    files: ['machine/**'],
    rules: {
      'no-restricted-syntax': forbidImports(
        [`^(node:.*|zeromq|${builtinModules.join('|')})$`, 'machine/ also runs in a browser, so it cannot use Node.'],
        ['(^|/)kernel/', 'machine/ lies below kernel/, and never imports from it.'],
      ),
      'no-restricted-globals': ['error', ...nodeOnly],
    },
  },
);
