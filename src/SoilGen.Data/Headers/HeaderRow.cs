using SoilGen.Data.Tables;

namespace SoilGen.Data.Headers;

/// <summary>Reads a table's headers together, since a bare number is a sieve only beside others.</summary>
internal static class HeaderRow
{
    private const double LargestSieve = 1000;

    /// <summary>A meaning for each column; null for a column that is only passed through.</summary>
    public static Meaning?[] Read(IReadOnlyList<TableColumn> columns)
    {
        var meanings = new Meaning?[columns.Count];
        for (var i = 0; i < meanings.Length; i++)
            meanings[i] = columns[i].MayMap ? HeaderParser.Parse(columns[i]) : null;
        SettleSieves(meanings, i => columns[i].Levels is [.., var lowest] ? lowest : columns[i].Name);
        TakeGintSizes(columns, meanings);
        return meanings;
    }

    /// <summary>What the left side of FIELD=... means. Any header that would be understood will do.</summary>
    public static Meaning? OfKey(string key)
    {
        // As a header, P4 could be 4 mm until its neighbours settle it. As a key it has none.
        Meaning?[] meaning = [HeaderParser.Parse(key)];
        if (meaning[0] is { Terms: Terms.Initial, Figure: { Unit: Terms.None, Value: > 3 } figure }
            && double.IsInteger(figure.Value))
        {
            meaning[0] = meaning[0]! with { Figure = figure with { Unit = Terms.Number } };
        }

        SettleSieves(meaning, _ => key);
        return meaning[0];
    }

    /// <summary>The field that a name stands for: ll is liquid_limit. A name that is not known stands for itself.</summary>
    public static string FieldOf(string name) => OfKey(name)?.Field ?? name;

    /// <summary>Gives each point its size, and forgets the figures that turn out not to be sieves.</summary>
    /// <param name="meanings">Those of some headers.</param>
    /// <param name="textOf">Gives a header's text by its index.</param>
    public static void SettleSieves(Meaning?[] meanings, Func<int, string> textOf)
    {
        TakePhi(meanings, textOf);
        List<Figure> all = [], bare = [];
        foreach (var meaning in meanings)
        {
            if (meaning is not { Role: Role.Point, Figure: { } figure })
                continue;
            all.Add(figure);
            if (meaning.IsBareFigure)
                bare.Add(figure);
        }

        // Columns headed 1, 2 and 3 do not become sieves by standing beside "No. 200".
        var (unitOfAll, unitOfBare) = (Sieves.UnitOf(all), Sieves.UnitOf(bare));
        var inMicrons = Sieves.MicronsAmong(all, unitOfAll);
        var areNumbered = Array.TrueForAll(meanings, meaning => meaning is not { Terms: Terms.Initial, Figure: { } figure }
            || Fields.OfSieve(Sieves.SizeOf(figure with { Unit = Terms.Number })) is not null);
        for (var i = 0; i < meanings.Length; i++)
        {
            if (meanings[i] is not { Role: Role.Point, Figure: { } figure } meaning)
                continue;

            var unit = inMicrons.Contains(figure) ? Terms.Micrometre : meaning.IsBareFigure ? unitOfBare : unitOfAll;

            // P4, P10 and P40 are sieve numbers even beside sizes in mm.
            unit = unit == Terms.Millimetre && areNumbered && meaning.Terms == Terms.Initial ? Terms.Number : unit;
            var size = Sieves.SizeOf(figure, unit == Terms.None && !meaning.IsBareFigure ? Terms.Number : unit);

            // P1 and F2 are more often parameters than inch sieves, and "passing 2" alone may be mm or inches.
            var isDoubtful = figure is { Unit: Terms.None, Value: <= 3 } && double.IsInteger(figure.Value)
                && (unit == Terms.None || (unit == Terms.Number && meaning.Has(Terms.Initial)));
            var field = meaning.Measure == Measure.Passing ? Fields.OfSieve(size) : null;
            var terms = meaning.Terms | (figure.Unit == Terms.None ? unit & Terms.Micrometre : Terms.None);
            meanings[i] = size is > 0 and <= LargestSieve && !isDoubtful
                ? meaning with { SizeMm = size, Field = field, Terms = terms }
                : null;
        }
    }

    /// <summary>Beside Percent_Finer, gINT's Reading is the sieve in mm, unless the table has a column of sizes.</summary>
    private static void TakeGintSizes(IReadOnlyList<TableColumn> columns, Meaning?[] meanings)
    {
        if (!Array.Exists(meanings, meaning => meaning?.Role == Role.Amount)
            || Array.Exists(meanings, meaning => meaning?.Role == Role.SieveSize))
        {
            return;
        }

        var names = columns.Select(column => column.MayMap ? Spellings.Normalise(column.Name) : "").ToList();
        if (names.Contains("percentfiner") && names.IndexOf("reading") is >= 0 and var reading)
            meanings[reading] = new(Role.SieveSize, Terms.Size | Terms.Millimetre);
    }

    /// <summary>A minus sign usually means "passing", as in -200. Among phi sizes it is the number's own.</summary>
    private static void TakePhi(Meaning?[] meanings, Func<int, string> textOf)
    {
        List<int> unitless = [];
        for (var i = 0; i < meanings.Length; i++)
        {
            if (meanings[i] is { Role: Role.Point, Figure.Unit: Terms.Phi })
                MakePhi(i);
            else if (meanings[i] is { Role: Role.Point, Figure.Unit: Terms.None })
                unitless.Add(i);
        }

        if (unitless.Count > 2
            && Sieves.UnitOf(unitless.ConvertAll(i => new Figure(HeaderParser.SignedNumber(textOf(i)), Terms.None))) == Terms.Phi)
        {
            unitless.ForEach(MakePhi);
        }

        void MakePhi(int i)
        {
            var (meaning, text) = (meanings[i]!, textOf(i));
            var value = HeaderParser.SignedNumber(text) is < 0 and var negative ? negative : meaning.Figure!.Value;
            var terms = text.TrimStart().StartsWith('-') ? meaning.Terms & ~Terms.Passing : meaning.Terms;
            meanings[i] = meaning with { Figure = new(value, Terms.Phi), Terms = terms | Terms.Phi };
        }
    }
}
