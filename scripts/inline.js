// Writes the one-line functions of engine/cell.ts out at their calls in dist/. The source keeps the encoding of a cell
// in one file, and V8 is spared a call in cold code and a check of the import in hot code.

import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import ts from 'typescript';

const parse = (file) => ts.createSourceFile(file, readFileSync(file, 'utf8'), ts.ScriptTarget.Latest, true);

/** The node's text, with each part for which `replace` gives something replaced by that. */
function rewrite(node, replace) {
  const replacement = replace(node);
  if (replacement !== undefined) return replacement;
  const { text } = node.getSourceFile();
  let [result, done] = ['', ts.isSourceFile(node) ? 0 : node.getStart()];
  node.forEachChild((child) => {
    result += text.slice(done, child.getStart()) + rewrite(child, replace);
    done = child.end;
  });
  return result + text.slice(done, node.end);
}

/** Only a function that names nothing but its parameters, once each and in order, means the same when written out. */
function isInlinable(value) {
  if (!value || !ts.isArrowFunction(value) || ts.isBlock(value.body)) return false;
  const names = [];
  rewrite(value.body, (node) => void (ts.isIdentifier(node) && names.push(node.text)));
  return names.join() === value.parameters.map(({ name }) => name.text).join();
}

function importsOf(source, module) {
  const isModule = ({ moduleSpecifier }) => path.join(path.dirname(source.fileName), moduleSpecifier.text) === module;
  const imports = source.statements.filter(ts.isImportDeclaration).filter(isModule);
  return imports.flatMap(({ importClause }) => importClause.namedBindings.elements.map(({ name }) => name.text));
}

export function inline(module, folder) {
  const declarations = parse(module).statements.flatMap(({ declarationList }) => declarationList?.declarations ?? []);
  const inlinable = declarations.filter(({ initializer }) => isInlinable(initializer));
  const functions = new Map(inlinable.map(({ name, initializer }) => [name.text, initializer]));
  const files = readdirSync(folder, { recursive: true }).map((name) => path.join(folder, name));
  for (const file of files.filter((name) => name.endsWith('.js'))) {
    if (!readFileSync(file, 'utf8').includes(path.basename(module))) continue;
    const source = parse(file);
    const imported = importsOf(source, path.normalize(module));
    const expand = (node) => {
      const name = ts.isCallExpression(node) && ts.isIdentifier(node.expression) && node.expression.text;
      if (!imported.includes(name) || !functions.has(name)) return undefined;
      const args = node.arguments.map((argument) => `(${rewrite(argument, expand)})`);
      return `(${rewrite(functions.get(name).body, (part) => (ts.isIdentifier(part) ? args.shift() : undefined))})`;
    };
    const text = rewrite(source, expand);
    if (text !== source.text) writeFileSync(file, text);
  }
}
