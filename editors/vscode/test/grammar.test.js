const assert = require("node:assert/strict");
const fs = require("node:fs");
const path = require("node:path");
const { test } = require("node:test");
const oniguruma = require("vscode-oniguruma");
const textmate = require("vscode-textmate");

const specs = path.join(__dirname, "../../../spec");
const wasm = fs.readFileSync(require.resolve("vscode-oniguruma/release/onig.wasm"));
const grammar = new textmate.Registry({
  onigLib: oniguruma.loadWASM(wasm).then(() => oniguruma),
  loadGrammar: async () => require("../syntaxes/soil.tmLanguage.json"),
}).loadGrammar("source.soil");

// Each token that is not blank, with its innermost scope.
async function tokenize(text) {
  const loaded = await grammar;
  let state = textmate.INITIAL;
  return text.split("\n").flatMap((line) => {
    const { tokens, ruleStack } = loaded.tokenizeLine(line, state);
    state = ruleStack;
    return tokens
      .map(({ startIndex, endIndex, scopes }) => ({
        line,
        start: startIndex,
        text: line.slice(startIndex, endIndex).trim(),
        scope: scopes.at(-1).replace(/\.soil$/, ""),
      }))
      .filter((token) => token.text);
  });
}

for (const name of fs.readdirSync(specs).filter((file) => file.endsWith(".soil"))) {
  test(`colours ${name}`, async () => {
    const tokens = await tokenize(fs.readFileSync(path.join(specs, name), "utf8"));

    assert.ok(tokens.length > 20);
    for (const { line, start, text, scope } of tokens) {
      if (start === 0 && /^[a-z]/.test(line)) assert.equal(scope, "storage.type", line);
      if (line.startsWith("#")) assert.equal(scope, "comment.line.number-sign", line);
      if (scope.startsWith("string")) assert.ok(line.includes('"'), line);

      // Only punctuation, and the plain cells of examples and pairs, go without a colour.
      if (scope === "source" && !/^\s*\|/.test(line)) assert.match(text, /^[\s,:()]+$/, line);
    }
  });
}

for (const [source, text, scope] of [
  ['classifier Fill "Title"', "Fill", "entity.name.type"],
  ["input x : 0..100 step 0.5, passing 63 µm", "µm", "keyword.other.unit"],
  ["input x : 0..100 step 0.5", "100", "constant.numeric"],
  ['invalid if x > 1 "No. 4 # not a comment"', "No. 4 # not a comment", "string.quoted.double"],
  ["let a = round(d10) # why", "round", "support.function"],
  ["let a = round(d10) # why", "d10", "variable.other"],
  ["let a = round(d10) # why", "# why", "comment.line.number-sign"],
  ["flow f, first match  [Table 1]", "[Table 1]", "comment.block.documentation"],
  ["flow f\n  zone is CL-ML -> A-2-4", "CL-ML", "entity.name.tag"],
  ["flow f\n  zone is CL-ML -> A-2-4", "A-2-4", "entity.name.tag"],
  ["flow f\n  x < 5 -> {coarse}W, none", "{coarse}", "variable.other.insert"],
  ["formula f\n  x < 5 -> 300", "300", "constant.numeric"],
  ["table t\n  | A-7-5 | max 35 |", "A-7-5", "entity.name.tag"],
  ["table t\n  | A | 11-15 |", "15", "constant.numeric"],
  ["chart z, PI against LL\n  CL : below a_line", "below", "keyword.operator.word"],
  ['let a = 1 "never closed\nlet b = 2', "b", "entity.name.variable"],
]) {
  test(`${text} is ${scope}`, async () => {
    const scopes = (await tokenize(source)).filter((token) => token.text === text).map((token) => token.scope);

    assert.deepEqual(scopes, [scope]);
  });
}
