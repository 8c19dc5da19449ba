using SoilGen.Compiler.Diagnostics;
using SoilGen.Compiler.Model;
using SoilGen.Compiler.Source;
using SoilGen.Compiler.Syntax;

namespace SoilGen.Compiler.Binding;

/// <summary>Puts one spec together from its file and those that it uses. Each is bound once, at the first use of it.</summary>
internal sealed class SpecBinder
{
    private const string OnceOnly = "A spec holds each file once, changed or not: put the change on its first 'use', "
        + "and take there all that it should reach.";

    private readonly Spec _spec;
    private readonly Report _report;
    private readonly IReadOnlyList<Word> _declarations;
    private readonly Dictionary<ParsedFile, Scope> _scopes = [];
    private readonly Dictionary<UseSyntax, List<Symbol>> _named = [];
    private readonly List<(LetSyntax Change, Scope Scope)> _pendingChanges = [];
    private readonly List<(LetSyntax Change, Symbol Changed)> _madeChanges = [];
    private readonly List<UseSyntax> _pendingUses = [];

    private SpecBinder(Spec spec, ParsedFile root, Report report) => (_spec, _report, _declarations) =
        (spec, report, [.. root.WithUsedFiles().SelectMany(file => file.Statements).SelectMany(s => s.Declares)]);

    /// <param name="root">The spec's own file.</param>
    /// <param name="report">Receives the errors.</param>
    /// <param name="impossible">Labels to leave out, which an earlier analysis showed that no sample has.</param>
    public static Spec Bind(ParsedFile root, Report report, params IEnumerable<(Place Decision, string Label)> impossible)
    {
        var name = root.Heading?.Name ?? new Word(root.File.Name, new Place(root.File, 0, 0));
        var spec = new Spec(name, root.Heading?.Title ?? name.Text) { ImpossibleLabels = [.. impossible] };
        var binder = new SpecBinder(spec, root, report);
        var scope = binder.Bind(root, null);
        new OutputBinder(spec, scope, report).Bind(root);
        binder.DropWhatIsNotTaken(root);
        PublicNames.Settle(spec, report);
        new ExampleBinder(spec, report).Bind(root);
        return spec;
    }

    private Scope Bind(ParsedFile file, Scope? user)
    {
        var scope = _scopes[file] = new Scope(_spec, _declarations, BuiltInSpecs.Holds(file.File) ? null : user);
        var statements = new StatementBinder(_spec, scope, _report);
        foreach (var statement in file.Statements)
        {
            if (statement is UseSyntax use && file.Used.TryGetValue(use, out var used))
                Use(use, used, scope);
            else if (statement is BrokenSyntax or UseSyntax || !_report.Try(() => Bind(statement, statements, scope)))
                statement.Declares.ToList().ForEach(scope.DeclareBroken);
        }
        foreach (var (own, hidden) in scope.Hidings.Where(pair => pair.Own.Place.File == file.File
            && !BuiltInSpecs.Holds(file.File)))
        {
            _report.Add(Problem.HiddenName, own.Place,
                $"'{own.Name}' is also defined at {hidden.Place}, and the rules there keep their own meaning of it."
                + (hidden is Definition ? $" To change it for them, add 'with {own.Name} = ...' to the 'use'." : ""));
        }
        return scope;
    }

    private void Bind(StatementSyntax statement, StatementBinder binder, Scope scope)
    {
        // Where files nest, the outermost change has the last word.
        var changes = _pendingChanges.FindAll(pending => statement is LetSyntax let && pending.Change.Name.Text == let.Name.Text);
        if (changes.Count == 0)
        {
            binder.Bind(statement);
            return;
        }
        _pendingChanges.RemoveAll(changes.Contains);
        var (original, (change, changer)) = ((LetSyntax)statement, changes[0]);
        var expressions = new ExpressionBinder(changer.Over(scope));
        var body = new ExpressionBinder(scope).Bind(original.Body).IsCondition
            ? expressions.Condition(change.Body)
            : expressions.Number(change.Body);
        _madeChanges.Add((change, binder.Define(original.Name, body)));
        _spec.Mentions.Add((change.Name.Place, _madeChanges[^1].Changed));
    }

    private void Use(UseSyntax use, ParsedFile file, Scope scope)
    {
        var earlier = _madeChanges.FindAll(made => !_pendingUses.Exists(open => open.Changes.Contains(made.Change)));
        if (!_scopes.TryGetValue(file, out var used))
        {
            _pendingChanges.AddRange(use.Changes.Where(change => _report.Try(() => CheckChange(change, use, file)))
                .Select(change => (change, scope)));
            _pendingUses.Add(use);
            used = Bind(file, scope);
            _pendingUses.Remove(use);
            _pendingChanges.RemoveAll(pending => pending.Scope == scope);
        }
        else if (use.Changes.Count > 0)
        {
            _report.Add(Problem.BadUse, use.Changes[0].Name.Place, TakenEarlier(file));
        }

        if (use.Only is null)
        {
            scope.TakeAll(used);
            RefuseChanged(use, used.All, earlier);
            return;
        }
        _named[use] = [];
        foreach (var (name, alias) in use.Only.Where(taken => !_report.Try(() => Take(use, taken.Name, taken.Alias))).ToList())
            scope.DeclareBroken(alias);
        scope.Leave(used, use.Path);
        RefuseChanged(use, _named[use], earlier);

        void Take(UseSyntax from, Word name, Word alias)
        {
            var symbol = used.Find(name);
            scope.Take(alias, symbol);
            _named[from].Add(symbol);
            if (symbol is Input input && alias != name)
                input.Name = alias.Text;
        }
    }

    /// <summary>A spec holds each file once, so a change that an earlier use made would reach this one unasked.</summary>
    private void RefuseChanged(UseSyntax use, IEnumerable<Symbol> taken, List<(LetSyntax Change, Symbol Changed)> earlier)
    {
        if (earlier.Count > 0 && !BuiltInSpecs.Holds(use.Path.Place.File)
            && Selection.Under(_spec, taken) is var needed
                && earlier.Find(made => needed.Contains(made.Changed)) is ({ } change, _))
        {
            _report.Add(Problem.BadUse, use.Path.Place,
                $"What this takes rests on '{change.Name.Text}', which is changed at {change.Name.Place}. {OnceOnly}");
        }
    }

    private static string TakenEarlier(ParsedFile file) =>
        $"An earlier 'use' has taken in {file.File.Name} as it is. {OnceOnly}";

    private void CheckChange(LetSyntax change, UseSyntax use, ParsedFile file)
    {
        var name = change.Name;
        var lets = file.WithUsedFiles().SelectMany(
            holder => holder.Statements.OfType<LetSyntax>().Select(let => (File: holder, let.Name))).ToList();
        var found = lets.FindAll(let => let.Name.Text == name.Text);
        var (problem, fault) = found switch
        {
            _ when use.Changes.First(other => other.Name.Text == name.Text) != change =>
                (Problem.DuplicateName, $"'{name.Text}' is changed twice."),
            [] => (Problem.UnknownName, $"{use.Path.Text} has no 'let {name.Text}' to change."
                + Spelling.Suggest(name.Text, lets.Select(let => let.Name.Text))),
            [var one] => (Problem.BadUse, _scopes.ContainsKey(one.File) ? TakenEarlier(one.File) : null),
            _ => (Problem.DuplicateName, $"'{name.Text}' is defined both at {found[0].Name.Place} and at {found[1].Name.Place}."),
        };
        if (fault is not null)
            throw new SpecException(problem, name.Place, fault);
    }

    /// <summary>Of a file that is only used for some names, keeps no more than those need.</summary>
    private void DropWhatIsNotTaken(ParsedFile root)
    {
        var whole = root.WithUsedFiles(use => use.Only is null);
        if (whole.Count == _scopes.Count)
            return;
        var named = whole.SelectMany(file => file.Used.Keys).SelectMany(use => _named.GetValueOrDefault(use, []));
        new Selection(_spec).Keep([.. whole.Select(file => file.File)], whole.SelectMany(f => _scopes[f].Own).Concat(named));
    }
}
