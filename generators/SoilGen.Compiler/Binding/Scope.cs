using SoilGen.Compiler.Diagnostics;
using SoilGen.Compiler.Model;
using SoilGen.Compiler.Source;
using SoilGen.Compiler.Syntax;

namespace SoilGen.Compiler.Binding;

/// <summary>
/// The names that one file can see so far. A name must be declared before it is used, so nothing can be circular.
/// A file's own names hide those that it takes in, and a user's hide the built-in ones: that is what lets a built-in
/// spec gain names without breaking the specs that use it.
/// </summary>
/// <param name="spec">Receives each mention of a name.</param>
/// <param name="allDeclarations">Of every file, to tell a name that comes too late from an unknown one.</param>
/// <param name="outer">The scope of the file that uses this one, whose earlier names a user's shared file may rely on.</param>
internal sealed class Scope(Spec spec, IReadOnlyList<Word> allDeclarations, Scope? outer)
{
    private readonly Dictionary<string, Symbol> _own = [];
    private readonly Dictionary<string, List<Symbol>> _taken = [];
    private readonly Dictionary<string, Word> _leftIn = [];
    private readonly HashSet<string> _broken = [];

    public IEnumerable<Symbol> Own => _own.Values;

    /// <summary>What a use of the whole file takes.</summary>
    public IEnumerable<Symbol> All => Names.SelectMany(Offered);

    /// <summary>Each name of this file that a file it uses has too.</summary>
    public IEnumerable<(Symbol Own, Symbol Hidden)> Hidings =>
        _own.Where(own => _taken.ContainsKey(own.Key) && !_taken[own.Key].Contains(own.Value))
            .Select(own => (own.Value, _taken[own.Key][0]));

    private IEnumerable<string> Names => _own.Keys.Union(_taken.Keys);

    public void Declare(Symbol symbol) => Declare(new Word(symbol.Name, symbol.Place), symbol);

    public void Declare(Word name, Symbol symbol)
    {
        RefuseKeyword(name);
        if (!_own.TryAdd(name.Text, symbol))
        {
            throw new SpecException(
                Problem.DuplicateName, name.Place, $"'{name.Text}' is already defined at {_own[name.Text].Place}.");
        }
        spec.Mentions.Add((name.Place, symbol));
    }

    /// <summary>Keeps uses of a name whose declaration failed from being reported too.</summary>
    public void DeclareBroken(Word name) => _broken.Add(name.Text);

    public void TakeAll(Scope used)
    {
        foreach (var name in used.Names)
            used.Offered(name).ForEach(symbol => Take(name, symbol));
        foreach (var left in used._leftIn)
            _leftIn.TryAdd(left.Key, left.Value);
        _broken.UnionWith(used._broken);
    }

    public void Take(Word name, Symbol symbol)
    {
        RefuseKeyword(name);
        Take(name.Text, symbol);
    }

    /// <summary>Notes where the names that were not taken are, for the message that a use of one gets.</summary>
    public void Leave(Scope used, Word path)
    {
        foreach (var name in used.Names)
            _leftIn.TryAdd(name, path);
    }

    /// <summary>A scope for an expression that this file puts into another. This file's names come first.</summary>
    public Scope Over(Scope other)
    {
        var both = new Scope(spec, allDeclarations, null);
        both.TakeAll(other);
        both._broken.UnionWith(_broken);
        foreach (var name in Names)
            both._taken[name] = Offered(name);
        return both;
    }

    public Symbol Find(Word name, params string[] builtIns)
    {
        var meanings = Meanings(name.Text);
        if (_broken.Contains(name.Text) && !_own.ContainsKey(name.Text))
            throw new SpecException(null);
        if (meanings.Count != 1)
            throw meanings.Count == 0 ? Unknown(name, builtIns) : Ambiguous(name, meanings);
        spec.Mentions.Add((name.Place, meanings[0]));
        return meanings[0];
    }

    public Decision FindLabelled(Word name) => Find(name) is Decision { IsNumber: false } decision
        ? decision
        : throw new SpecException(
            Problem.WrongType, name.Place, $"'{name.Text}' has no labels: it is not a result of a table, chart or flow.");

    /// <summary>Splits text at its <c>{name}</c> inserts.</summary>
    public static Template Template(Word text, Func<Word, Symbol> find)
    {
        List<string> texts = [];
        List<Symbol> inserts = [];
        var (rest, unread) = (text.Text, text.Place);
        for (int open; (open = rest.IndexOf('{')) >= 0;)
        {
            var close = rest.IndexOf('}', open);
            if (close < 0)
                throw new SpecException(Problem.Syntax, text.Place, "This '{' has no closing '}'.");
            var name = rest[(open + 1)..close];
            var at = unread.Text.IndexOf($"{{{name}}}", StringComparison.Ordinal) + 1;
            unread = unread with { Start = unread.Start + at };
            inserts.Add(find(new Word(name.Trim(), at == 0 ? text.Place : unread with { End = unread.Start + name.Length })));
            texts.Add(rest[..open]);
            rest = rest[(close + 1)..];
        }
        return new Template([.. texts, rest], inserts);
    }

    private static bool IsUsers(Symbol symbol) => !BuiltInSpecs.Holds(symbol.Place.File);

    private static void RefuseKeyword(Word name)
    {
        if (ExpressionParser.Keywords.Contains(name.Text))
        {
            throw new SpecException(
                Problem.DuplicateName, name.Place, $"'{name.Text}' is a word of the language. Choose another name.");
        }
    }

    private static SpecException Ambiguous(Word name, List<Symbol> meanings) => new(Problem.DuplicateName, name.Place,
        $"'{name.Text}' is defined both at {meanings[0].Place} and at {meanings[1].Place}. Take one under another name, as in "
        + $"'use \"{meanings[1].Place.File.Name}\" only {name.Text} as other_{name.Text}'.");

    private SpecException Unknown(Word name, string[] builtIns) => Inherited(scope => scope._broken.Contains(name.Text))
        ? new(null)
        : new(Problem.UnknownName, name.Place, _leftIn.TryGetValue(name.Text, out var path)
            ? $"'{name.Text}' is not taken from {path.Text}. Add it to the names after 'only' at {path.Place}."
            : allDeclarations.FirstOrDefault(d => d.Text == name.Text) is { } later
            ? $"'{name.Text}' is used before its definition at {later.Place} is complete. Define it first."
            : $"'{name.Text}' is not defined.{Spelling.Suggest(name.Text, Names.Concat(builtIns))}");

    private bool Inherited(Func<Scope, bool> holds) => holds(this) || outer?.Inherited(holds) == true;

    private void Take(string name, Symbol symbol) => _taken[name] = [.. _taken.GetValueOrDefault(name, []).Union([symbol])];

    private List<Symbol> Offered(string name) => _own.TryGetValue(name, out var own) ? [own] : _taken.GetValueOrDefault(name, []);

    private List<Symbol> Meanings(string name)
    {
        var (near, far) = (Offered(name), outer?.Meanings(name) ?? []);
        return new[] { near.FindAll(IsUsers), far.FindAll(IsUsers), near, far }.FirstOrDefault(found => found.Count > 0) ?? [];
    }
}
