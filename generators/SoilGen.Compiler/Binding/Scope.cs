using SoilGen.Compiler.Diagnostics;
using SoilGen.Compiler.Model;
using SoilGen.Compiler.Source;
using SoilGen.Compiler.Syntax;

namespace SoilGen.Compiler.Binding;

/// <summary>The names declared so far. A name must be declared before it is used, so nothing can be circular.</summary>
internal sealed class Scope(IReadOnlyList<Word> allDeclarations)
{
    private readonly Dictionary<string, Symbol> _symbols = [];
    private readonly HashSet<string> _broken = [];

    public void Declare(Symbol symbol)
    {
        if (ExpressionParser.Keywords.Contains(symbol.Name))
        {
            throw new SpecException(
                Problem.DuplicateName, symbol.Place, $"'{symbol.Name}' is a word of the language. Choose another name.");
        }

        if (!_symbols.TryAdd(symbol.Name, symbol))
        {
            throw new SpecException(
                Problem.DuplicateName, symbol.Place, $"'{symbol.Name}' is already defined at {_symbols[symbol.Name].Place}.");
        }
    }

    /// <summary>Keeps uses of a name whose declaration failed from being reported too.</summary>
    public void DeclareBroken(Word name) => _broken.Add(name.Text);

    public Symbol Find(Word name, params string[] builtIns)
    {
        if (_symbols.TryGetValue(name.Text, out var symbol))
            return symbol;
        if (_broken.Contains(name.Text))
            throw new SpecException(null);
        throw new SpecException(
            Problem.UnknownName, name.Place, allDeclarations.FirstOrDefault(d => d.Text == name.Text) is { } later
            ? $"'{name.Text}' is used before its definition at {later.Place} is complete. Define it first."
            : $"'{name.Text}' is not defined.{Spelling.Suggest(name.Text, _symbols.Keys.Concat(builtIns))}");
    }

    public Decision FindLabelled(Word name) => Find(name) is Decision { IsNumber: false } decision
        ? decision
        : throw new SpecException(
            Problem.WrongType, name.Place, $"'{name.Text}' has no labels: it is not a result of a table, chart or flow.");

    /// <summary>Splits text at its <c>{name}</c> inserts.</summary>
    public Template Template(Word text, bool allowNumbers)
    {
        List<string> texts = [];
        List<Decision> inserts = [];
        var rest = text.Text;
        for (int open; (open = rest.IndexOf('{')) >= 0;)
        {
            var close = rest.IndexOf('}', open);
            if (close < 0)
                throw new SpecException(Problem.Syntax, text.Place, "This '{' has no closing '}'.");
            var name = new Word(rest[(open + 1)..close].Trim(), text.Place);
            inserts.Add(allowNumbers && Find(name) is Decision decision ? decision : FindLabelled(name));
            texts.Add(rest[..open]);
            rest = rest[(close + 1)..];
        }
        return new Template([.. texts, rest], inserts);
    }
}
