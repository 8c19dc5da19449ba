namespace SoilGen.Data.Tables;

/// <summary>A list that grows by blocks, so that it never holds two copies of itself or much spare room.</summary>
internal sealed class BlockList<T>
{
    private const int BlockBits = 12, BlockSize = 1 << BlockBits;

    private readonly List<T[]> _blocks = [];

    public int Count { get; private set; }

    public ref T this[int index] => ref _blocks[index >> BlockBits][index & (BlockSize - 1)];

    public void Add(T item)
    {
        if (Count == _blocks.Count * BlockSize)
            _blocks.Add(new T[BlockSize]);
        this[Count++] = item;
    }
}
