namespace SoilGen.Compiler.Planning;

/// <summary>Some bits of one 64-bit word, in a key or a result.</summary>
internal readonly record struct Field(int Word, int Shift, int Width)
{
    public const int WordBits = 64;

    public ulong Mask => Width == WordBits ? ulong.MaxValue : (1UL << Width) - 1;

    /// <summary>The position of its lowest bit, counting through all the words.</summary>
    public int First => (Word * WordBits) + Shift;

    /// <summary>The bits that hold every number from 0 to <paramref name="greatest"/>.</summary>
    public static int WidthFor(long greatest) => greatest == 0 ? 0 : 1 + WidthFor(greatest >> 1);

    public ulong Read(ulong[] words) => (words[Word] >> Shift) & Mask;

    public void Write(ulong[] words, ulong value) => words[Word] |= value << Shift;
}

/// <summary>Hands out fields, none of which straddles two words.</summary>
internal sealed class FieldAllocator(int firstWord = 0)
{
    private readonly List<int> _used = [];

    public int Words => _used.Count;

    public Field Take(int width)
    {
        if (width == 0)
            return new Field(firstWord, 0, 0);
        var word = _used.FindIndex(used => used + width <= Field.WordBits);
        if (word < 0)
        {
            word = _used.Count;
            _used.Add(0);
        }
        _used[word] += width;
        return new Field(firstWord + word, _used[word] - width, width);
    }
}
