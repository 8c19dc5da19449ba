namespace SoilGen.Compiler.Planning;

/// <summary>Some bits of a result. Only a field that is wider than a 64-bit word goes on into the next.</summary>
internal readonly record struct Field(int Word, int Shift, int Width)
{
    public const int WordBits = 64;

    public ulong Mask => Width >= WordBits ? ulong.MaxValue : (1UL << Width) - 1;

    /// <summary>The position of its lowest bit, counting through all the words.</summary>
    public int First => (Word * WordBits) + Shift;

    /// <summary>Its share of each word that it lies in.</summary>
    public IReadOnlyList<Field> Pieces => Width <= WordBits
        ? [this]
        : [new Field(Word, 0, WordBits), .. new Field(Word + 1, 0, Width - WordBits).Pieces];

    /// <summary>The bits that hold every number from 0 to <paramref name="greatest"/>.</summary>
    public static int WidthFor(long greatest) => greatest == 0 ? 0 : 1 + WidthFor(greatest >> 1);

    public ulong Read(ulong[] words) => (words[Word] >> Shift) & Mask;

    public void Write(ulong[] words, ulong value) => words[Word] |= value << Shift;

    public void SetBit(ulong[] words, int bit) => words[(First + bit) / WordBits] |= 1UL << (First + bit);

    /// <summary>The positions in the field of the bits that are set.</summary>
    public List<int> BitsSet(ulong[] words)
    {
        var first = First;
        return [.. Enumerable.Range(0, Width).Where(bit => ((words[(first + bit) / WordBits] >> (first + bit)) & 1) == 1)];
    }
}

/// <summary>Hands out fields, each within one word if it can be.</summary>
internal sealed class FieldAllocator
{
    private readonly List<int> _used = [];

    public int Words => _used.Count;

    public Field Take(int width)
    {
        if (width == 0)
            return default;
        if (width > Field.WordBits)
        {
            var wide = new Field(_used.Count, 0, width);
            _used.AddRange(wide.Pieces.Select(piece => piece.Width));
            return wide;
        }
        var word = _used.FindIndex(used => used + width <= Field.WordBits);
        if (word < 0)
        {
            word = _used.Count;
            _used.Add(0);
        }
        _used[word] += width;
        return new Field(word, _used[word] - width, width);
    }
}
