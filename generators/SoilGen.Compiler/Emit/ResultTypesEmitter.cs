using SoilGen.Compiler.Model;
using SoilGen.Compiler.Planning;

namespace SoilGen.Compiler.Emit;

/// <summary>Emits the result struct, which unpacks the words that the engines write, and its enums.</summary>
internal sealed class ResultTypesEmitter(Plan plan, string? space, Target target)
{
    // Few of a long phrase's codes can occur together, so past this its texts go in a dictionary.
    private const int MostCodesInArray = 65_536;

    private readonly Spec _spec = plan.Spec;
    private readonly ResultLayout _layout = plan.Layout;
    private readonly Surface _surface = new(plan.Spec);
    private readonly CodeWriter _code = CodeWriter.File(plan.Spec.Place, space);

    public string Emit()
    {
        _code.Summary($"What {_spec.Title} says of one sample. An output that is not settled is None or null");
        _code.Block($"public readonly record struct {_surface.Result}", EmitMembers);
        foreach (var output in _surface.EnumOutputs)
        {
            var decision = (Decision)output.Source;
            var members = Surface.Members(decision).Select((member, i) => (member, decision.Labels[i], $"{i + 1}"));
            EmitEnum(output.Description, $"public enum {_surface.EnumOf(output)}", "Not settled", members);
        }
        EmitEnum("Warnings that leave the class standing", $"[global::System.Flags]\npublic enum {_surface.Flags}", "No warning",
            _spec.Flags.Select((flag, i) => (Names.Pascal(flag.Name), flag.Message, $"1 << {i}")));
        EmitEnum(
            "Missing fields that could change a result", $"[global::System.Flags]\npublic enum {_surface.Needs} : long",
            "Nothing is needed",
            _layout.Needable.Select((term, i) => (Surface.Property(term.Input), term.Input.Description, $"1L << {i}")));

        _code.Summary($"The labels of {_spec.Title}, as the standard writes them");
        _code.Block($"public static class {_surface.Labels}", () => _surface.EnumOutputs.ToList().ForEach(EmitToLabel));
        _code.Gap().Block("file static class Texts", EmitTexts);
        return _code.ToString();
    }

    private static string Read(Field field) => $"(_word{field.Word} >> {field.Shift} & {Literals.Bits(field.Mask)})";

    private string ReadSet(Field field) =>
        field.Pieces.Count == 1 ? Read(field) : $"({target.Span("ulong", string.Join(", ", field.Pieces.Select(Read)))})";

    private static string Inserted(Template template, Func<Symbol, string> text) => string.Join(" + ", template.Inserts
        .SelectMany((insert, i) => new[] { text(insert), Literals.Text(template.Texts[i + 1]) })
        .Prepend(Literals.Text(template.Texts[0])).Where(piece => piece != "\"\"").DefaultIfEmpty("\"\""));

    private void EmitMembers()
    {
        _code.Line($"private readonly ulong {Surface.Words(_layout, i => $"_word{i}")};").Gap();
        _code.Line($"internal {_surface.Result}({Surface.Words(_layout, i => $"ulong word{i}")}) => "
            + $"({Surface.Words(_layout, i => $"_word{i}")}) = ({Surface.Words(_layout, i => $"word{i}")});");
        _code.Summary("How far the sample's values settle the outputs")
            .Line($"public Soil::ResultStatus Status => (Soil::ResultStatus){Read(_layout.Status)};");
        _spec.Outputs.ForEach(EmitOutput);
        _code.Summary("Warnings that leave the class standing")
            .Line($"public {_surface.Flags} Flags => ({_surface.Flags}){Read(_layout.Flags)};");
        _code.Gap().Line($"""
            /// <summary>The classes still possible: one if it is settled, none if the sample is invalid.</summary>
            public Soil::ClassSet<{_surface.Class}> Possible =>
                Runtime::Packed.Classes<{_surface.Class}>{ReadSet(_layout.Parts[0].Field)};

            /// <summary>For an incomplete sample, the missing fields that could change the result.</summary>
            public {_surface.Needs} Needs =>
                Status == Soil::ResultStatus.Incomplete ? ({_surface.Needs}){Read(_layout.Detail)} : 0;

            /// <summary>For an invalid sample, what is wrong with it.</summary>
            public string? Cause => Status == Soil::ResultStatus.Invalid ? Texts.Causes[{Read(_layout.Detail)}].Message : null;

            /// <summary>The outputs, and what is needed or wrong, in words.</summary>
            public override string ToString() => ToOutcome().ToString();
            """).Gap();
        _code.List("internal Soil::Outcome ToOutcome() => new()",
        [
            "Status = Status",
            $"Values = [{string.Join(", ", _spec.Outputs.Select(TextOf))}]",
            $"Needs = Runtime::Packed.Select((ulong)Needs, {Literals.Texts(_layout.Needable.Select(term => term.Input.Name))})",
            "Possible = Runtime::Packed.Select(Possible, Texts.Part0.AsSpan(1)!)",
            $"Flags = Runtime::Packed.Select((ulong)Flags, {Literals.Texts(_spec.Flags.Select(flag => flag.Name))})",
            .. _spec.UnlistedOutputs.Count == 0 ? [] : (string[])[$"Unlisted = [{string.Join(", ", _spec.UnlistedOutputs)}]"],
            "Cause = Cause",
            $"CauseFields = Status == Soil::ResultStatus.Invalid ? [.. Texts.Causes[{Read(_layout.Detail)}].Fields] : []",
        ]);
    }

    private void EmitOutput(Output output)
    {
        var name = Surface.Property(output);
        _code.Summary(output.Description).Line(output.Source switch
        {
            Decision d when _surface.EnumOutputs.Contains(output) =>
                $"public {_surface.EnumOf(output)} {name} => ({_surface.EnumOf(output)}){Code(d)};",
            Decision { IsNumber: true } d => $"public {NumberType(d)}? {name} => {Number(d)};",
            Decision d => $"public string? {name} => {Text(d)};",
            Phrase phrase => $"public string? {name} => {Text(phrase)};",
            Caption caption => $"public string? {name} => {Compose(caption)};",
            _ => throw new ArgumentException("Unknown output.", nameof(output)),
        });
    }

    private string Code(Decision decision) => _layout.PartOf(decision) is var part && part.IsClass
        ? $"Runtime::Packed.Sole{ReadSet(part.Field)}"
        : $"(int){Read(part.Field)}";

    private string NumberType(Decision decision) =>
        _layout.PartOf(decision) is { Decimals: 0, Field.Width: < 30, Offset: > -1 << 30 and < 1 << 30 } ? "int" : "decimal";

    private string Number(Decision decision)
    {
        var part = _layout.PartOf(decision);
        var count = $"(long){Read(part.Field)} {(part.Offset < 0 ? "-" : "+")} {Math.Abs(part.Offset)}";
        var unit = part.Decimals == 0 ? "" : $" * 0.{new string('0', part.Decimals - 1)}1m";
        return $"{Read(part.Field)} == 0 ? null : ({NumberType(decision)})({count}){unit}";
    }

    private string Text(Decision decision) => decision.IsNumber
        ? $"Runtime::Packed.Digits({Number(decision)})"
        : $"Texts.Part{_layout.Parts.ToList().IndexOf(_layout.PartOf(decision))}[{Code(decision)}]";

    private string Text(Symbol insert) => insert is not Phrase phrase ? Text((Decision)insert)
        : phrase.Codes <= MostCodesInArray ? $"Texts.{TableOf(phrase)}[{IndexOf(phrase)}]"
        : $"(Texts.{TableOf(phrase)}.ContainsKey({IndexOf(phrase)}) ? Texts.{TableOf(phrase)}[{IndexOf(phrase)}] : null)";

    private string TextOf(Output output) => output.Source is Decision decision ? Text(decision) : Surface.Property(output);

    private string Compose(Caption caption)
    {
        string Piece(Template piece) => piece.Inserts.Count == 0 ? Inserted(piece, Text)
            : $"({string.Join(" || ", piece.Inserts.Select(d => $"{Text(d)} is null"))} ? null : {Inserted(piece, Text)})";
        var rest = caption.Pieces.Skip(1).Select(piece => " + " + Piece(piece));
        return $"Status != Soil::ResultStatus.Invalid && {Piece(caption.Pieces[0])} is {{ }} first "
            + $"&& first{string.Concat(rest)} is {{ Length: > 0 }} text ? text : null";
    }

    private string TableOf(Phrase phrase) => $"Phrase{plan.Phrases.Keys.ToList().IndexOf(phrase)}";

    // Each code is a digit that runs from 0 for blank, so a phrase with an unsettled part finds no text.
    private string IndexOf(Phrase phrase) => phrase.Decisions.Count == 0 ? "Status == Soil::ResultStatus.Invalid ? 1 : 0"
        : phrase.Decisions.Skip(1)
            .Aggregate(Code(phrase.Decisions[0]), (index, d) => $"({index}) * {d.Labels.Count + 1} + {Code(d)}");

    private void EmitEnum(
        string summary, string header, string none, IEnumerable<(string Name, string Summary, string Value)> members) =>
        _code.Summary(summary).Block(header, () =>
        {
            foreach (var (name, meaning, value) in members.Prepend(("None", none, "0")))
                _code.Summary(meaning).Line($"{name} = {value},");
        });

    private void EmitToLabel(Output output)
    {
        var table = $"Texts.Part{_layout.Parts.ToList().IndexOf(_layout.PartOf((Decision)output.Source))}";
        _code.Summary("The label as the standard writes it; null for None");
        _code.Line($"""
            public static string? ToLabel(this {_surface.EnumOf(output)} value) =>
                (uint)value < {table}.Length ? {table}[(int)value] : null;
            """);
    }

    private void EmitTexts()
    {
        var inWords = _spec.Outputs.SelectMany(output => output.Texts).OfType<Decision>().ToList();
        foreach (var (part, i) in _layout.Parts.Select((part, i) => (part, i))
            .Where(p => !p.part.Decision.IsNumber && inWords.Contains(p.part.Decision)))
        {
            var labels = part.Decision.Labels.Select(label => label.Length == 0 ? "null" : Literals.Text(label));
            _code.Gap().Comment(part.Decision.Name)
                .Line($"public static readonly string?[] Part{i} = [null, {string.Join(", ", labels)}];");
        }
        var causes = _layout.Causes.Select(
            cause => $"({Literals.Text(cause.Message)}, {Literals.Texts(cause.Fields.Select(field => field.Name))})");
        _code.Gap().List("public static readonly (string Message, string[] Fields)[] Causes =", causes, "];", "[");
        foreach (var phrase in plan.Phrases.Keys)
            EmitPhrase(phrase);
    }

    private void EmitPhrase(Phrase phrase)
    {
        var (decisions, table) = (phrase.Decisions.ToList(), TableOf(phrase));
        var (type, empty) = phrase.Codes <= MostCodesInArray
            ? ("string?[]", $"new string?[{Math.Max(2, (int)phrase.Codes)}]")
            : ("global::System.Collections.Generic.Dictionary<int, string>", "new()");
        var names = string.Join(", ", decisions.Select(d => d.Name));
        _code.Gap().Comment($"Every {phrase.Name} that a sample can have, by the codes of: {names}");
        _code.Line($"public static readonly {type} {table} = Fill{table}({empty});").Gap();
        _code.Block($"private static {type} Fill{table}({type} texts)", () =>
        {
            foreach (var labels in plan.Phrases[phrase])
            {
                int LabelOf(Decision decision) => labels[decisions.IndexOf(decision)];
                var index = decisions.Aggregate(0, (digits, d) => (digits * (d.Labels.Count + 1)) + LabelOf(d) + 1);
                if (phrase.Compose(d => d.Labels[LabelOf(d)]) is { Length: > 0 } text)
                    _code.Line($"texts[{index}] = {Literals.Text(text)};");
            }
            _code.Line("return texts;");
        });
    }
}
