using SoilGen.Compiler.Source;

namespace SoilGen.Cli.Editing;

// The parts of the Language Server Protocol's messages that the server reads or writes.

/// <summary>Both count from 0, and characters are UTF-16 units, as in a string.</summary>
internal sealed record Position(int Line, int Character)
{
    public static Position Of(Place place) => new(place.Line - 1, place.Column - 1);

    public bool IsIn(Place place) => TextRange.Of(place) is var (start, end)
        && (Line, Character).CompareTo((start.Line, start.Character)) >= 0
        && (Line, Character).CompareTo((end.Line, end.Character)) <= 0;
}

internal sealed record TextRange(Position Start, Position End)
{
    public static TextRange Of(Place place) => new(Position.Of(place), Position.Of(place with { Start = place.End }));
}

internal sealed record Document(string Uri, string? Text = null);

internal sealed record Change(string Text);

/// <summary>What any request or notification about one document holds.</summary>
internal sealed record DocumentMessage(Document TextDocument, Position? Position = null, Change[]? ContentChanges = null);

internal sealed record Location(string Uri, TextRange Range);

internal sealed record TextEdit(TextRange Range, string NewText);

/// <param name="Range">Where it is.</param>
/// <param name="Severity">1 for an error, 2 for a warning and 3 for a note.</param>
/// <param name="Code">Its id.</param>
/// <param name="Message">What is wrong.</param>
/// <param name="Source">Who says so.</param>
internal sealed record Marker(TextRange Range, int Severity, string Code, string Message, string Source = "soilgen");
