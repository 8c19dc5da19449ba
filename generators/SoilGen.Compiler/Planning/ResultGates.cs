namespace SoilGen.Compiler.Planning;

/// <summary>A gate for each bit of a result.</summary>
internal sealed class ResultGates(ResultLayout layout, Gates gates)
{
    private readonly Gate[] _bits = [.. Enumerable.Repeat(gates.False, layout.Words * Field.WordBits)];
    private readonly string?[] _meanings = new string?[layout.Words * Field.WordBits];

    public IReadOnlyList<Gate> Bits => _bits;

    public string? MeaningOf(int bit) => _meanings[bit];

    public void Set(Field field, int bit, Gate where, string meaning)
    {
        _bits[field.First + bit] = gates.Or(_bits[field.First + bit], where);
        _meanings[field.First + bit] ??= meaning;
    }

    public void SetCode(Field field, ulong code, Gate where, string meaning)
    {
        foreach (var bit in Enumerable.Range(0, field.Width).Where(bit => ((code >> bit) & 1) == 1))
            Set(field, bit, where, meaning);
    }

    /// <summary>Stores each label's code in the rows that have that label, among those in <paramref name="within"/>.</summary>
    public void SetPart(Part part, IReadOnlyDictionary<int, Gate> labels, Gate within, Key key)
    {
        if (part.IsClass)
        {
            foreach (var label in labels)
                Set(part.Field, label.Key, gates.And(label.Value, within), part.Decision.Labels[label.Key]);
            return;
        }
        var codes = labels.Select(label => key.BitsOf(part, label.Key).Select(bit => gates.And(label.Value, bit)).ToList())
            .ToList();
        for (var bit = 0; bit < part.Field.Width; bit++)
        {
            Set(part.Field, bit, gates.And(gates.Or(codes.Select(code => code[bit])), within),
                $"{part.Decision.Name}, bit {bit}");
        }
    }
}
