// Writes the Python package's types of options and results from the library's own.
// With --check, it fails if the file is out of date.
import { readFileSync, writeFileSync } from 'node:fs';
import ts from 'typescript';

const TARGET = 'python/src/fractile/types.py';
const ENTRIES = ['src/index.ts', 'src/verification.ts'];
const COMMANDS =
  /^(solve|compare|sweep|suite|verify|inspect|fit|forecast|backtest|recommend|orders)$/;
/** JSON cannot carry the first three. The functions have parameters of their own for the rest. */
const NOT_OPTIONS = /^(signal|onProgress|onBounds|vary)$/;
const TAKE_AGENTS = /^(compare|sweep|suite)$/;
const KEYWORDS =
  /^(from|in|is|not|and|or|as|if|else|for|with|class|def|global|import|pass|yield|return|break|continue|lambda)$/;

const { config } = ts.readConfigFile('tsconfig.json', ts.sys.readFile);
const program = ts.createProgram(
  ENTRIES,
  ts.parseJsonConfigFileContent(config, ts.sys, '.').options,
);
const checker = program.getTypeChecker();
const { TypeFlags: Flags } = ts;

const capitalised = (name) => name[0].toUpperCase() + name.slice(1);
const snakeCase = (name) =>
  name.replace(/[A-Z]/g, (letter) => `_${letter.toLowerCase()}`).replace(KEYWORDS, '$&_');
const union = (parts) => (parts.includes('Any') ? 'Any' : [...new Set(parts)].join(' | '));
const isInternal = (field) => field.getJsDocTags().some(({ name }) => name === 'internal');

/** The text of each class by its name, and the name of each type that has a class. */
const classes = new Map();
const names = new Map();

function declare(name, fields, total = true) {
  const settings = total ? '' : ', total=False';
  const lines = fields.some(([key]) => KEYWORDS.test(key) || /\W/.test(key))
    ? [
        `${name} = TypedDict("${name}", {`,
        ...fields.map(([key, type]) => `    "${key}": ${JSON.stringify(type)},`),
        '})',
      ]
    : [
        `class ${name}(TypedDict${settings}):`,
        ...fields.map(([key, type]) => `    ${key}: ${type}`),
      ];
  classes.set(name, lines.join('\n'));
}

function recordOf(type, hint) {
  if (names.has(type)) return names.get(type);
  const own = type.aliasSymbol?.name ?? type.symbol?.name ?? '';
  const stem = /^(|__.*|Pick|Omit|Readonly|Partial|Record)$/.test(own) ? hint : own;
  let name = stem;
  for (let count = 2; classes.has(name); count++) name = stem + count;
  names.set(type, name);
  classes.set(name, '');
  const fields = type
    .getProperties()
    .filter((field) => !isInternal(field))
    .map((field) => {
      const inner =
        field.name === 'scenario'
          ? 'Any'
          : pythonType(checker.getTypeOfSymbol(field), name + capitalised(field.name));
      return [field.name, field.flags & ts.SymbolFlags.Optional ? `NotRequired[${inner}]` : inner];
    });
  declare(name, fields);
  return name;
}

/** `hint` names a class whose type has no name. Without one, this is an option, which takes more. */
function pythonType(type, hint) {
  if (type.isUnion()) {
    const parts = type.types.filter(({ flags }) => !(flags & Flags.Undefined));
    const words = parts.filter((part) => part.isStringLiteral()).map(({ value }) => `"${value}"`);
    const others = parts
      .filter((part) => !part.isStringLiteral())
      .map((part) => pythonType(part, hint));
    const all = [...(words.length > 0 ? [`Literal[${words.sort().join(', ')}]`] : []), ...others];
    return union(all.sort((one, other) => (one === 'None') - (other === 'None')));
  }
  if (type.flags & Flags.Null) return 'None';
  if (type.flags & Flags.BooleanLike) return 'bool';
  if (type.flags & Flags.NumberLike) return 'float';
  if (type.flags & Flags.StringLike) return hint ? 'str' : 'Text';
  if (checker.isArrayType(type) || checker.isTupleType(type)) {
    const entry = union(checker.getTypeArguments(type).map((part) => pythonType(part, hint)));
    return hint ? `list[${entry}]` : entry === 'Any' ? entry : `Sequence[${entry}]`;
  }
  if (!hint || !(type.flags & (Flags.Object | Flags.Intersection))) return 'Any';
  const values = type.getStringIndexType();
  if (values) return `dict[str, ${pythonType(values, hint)}]`;
  const isData = (field) => checker.getTypeOfSymbol(field).getCallSignatures().length === 0;
  const fields = type.getProperties();
  return fields.length > 0 && fields.every(isData) ? recordOf(type, hint) : 'Any';
}

for (const entry of ENTRIES) {
  const exported = checker.getExportsOfModule(
    checker.getSymbolAtLocation(program.getSourceFile(entry)),
  );
  for (const symbol of exported.filter(({ name }) => COMMANDS.test(name))) {
    const signature = checker.getTypeOfSymbol(symbol).getCallSignatures().at(-1);
    const options = checker.getNonNullableType(checker.getTypeOfSymbol(signature.parameters[1]));
    const fields = options
      .getProperties()
      .filter((field) => !NOT_OPTIONS.test(field.name) && !isInternal(field))
      .filter(({ name }) => name !== 'agents' || !TAKE_AGENTS.test(symbol.name))
      .map((field) => [
        snakeCase(field.name),
        union([pythonType(checker.getTypeOfSymbol(field)), 'None']),
      ]);
    declare(`${capitalised(symbol.name)}Options`, fields.sort(), false);
    recordOf(
      checker.getAwaitedType(signature.getReturnType()),
      `${capitalised(symbol.name)}Result`,
    );
  }
}

const text = `"""The options and the results of the commands. "npm run schema" writes this file."""

# ruff: noqa
# fmt: off
from __future__ import annotations

import datetime
import os
import sys
from collections.abc import Sequence
from typing import TYPE_CHECKING, Any, Literal, TypedDict

if sys.version_info >= (3, 11):
    from typing import NotRequired
elif TYPE_CHECKING:
    from typing_extensions import NotRequired

#: Paths and dates go to the engine as text.
Text = str | os.PathLike[str] | datetime.date


${[...classes.values()].join('\n\n\n')}
`;
if (!process.argv.includes('--check')) writeFileSync(TARGET, text);
else if (readFileSync(TARGET, 'utf8') !== text) {
  console.error(`${TARGET} is out of date. Run "npm run schema".`);
  process.exit(1);
}
