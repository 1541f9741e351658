import js from '@eslint/js';
import globals from 'globals';

export default [
  { ignores: ['**/bin/', '**/obj/', 'artifacts/'] },
  js.configs.recommended,
  { languageOptions: { globals: globals.browser }, rules: { 'max-len': ['error', 120] } },
  { files: ['tests/**'], languageOptions: { globals: globals.node } },
];
