using System.Text;
using static System.Buffers.Binary.BinaryPrimitives;

namespace SoilGen.Data.Reading.Excel;

/// <summary>The container of an xls file: a small file system, in which a table gives the sector that follows each.</summary>
internal sealed class CompoundFile
{
    private const int EntryBytes = 128, SmallSectorBytes = 64;

    private readonly byte[] _file, _table;
    private readonly int _sectorBytes;

    public CompoundFile(byte[] file)
    {
        (_file, _sectorBytes) = (file, ReadUInt16LittleEndian(file.AsSpan(30)) == 12 ? 4096 : 512);

        // The header lists the table's first sectors. Further lists each end in the number of the next.
        var list = new List<byte>(file[76..512]);
        for (var next = Int(file, 68); next >= 0 && list.Count < file.Length; next = Int(Sector(next), _sectorBytes - 4))
            list.AddRange(Sector(next)[..^4]);
        var sectors = list.Chunk(4).Select(number => Int(number, 0)).Where(sector => sector >= 0);
        _table = [.. sectors.Take(Math.Min(Int(file, 44), file.Length / _sectorBytes)).SelectMany(sector => Sector(sector))];
    }

    /// <summary>The content of the first stream that has one of the names, or null if none has.</summary>
    public byte[]? Read(params string[] names)
    {
        var entries = Chain(Int(_file, 48)).Chunk(EntryBytes).ToList();
        static string NameOf(byte[] entry) => Encoding.Unicode.GetString(entry, 0, 64).Split('\0')[0];
        var found = names
            .SelectMany(name => entries.Where(entry => name.Equals(NameOf(entry), StringComparison.OrdinalIgnoreCase)))
            .FirstOrDefault();
        if (found is null)
            return null;

        // Short streams share the root entry's, in smaller sectors with a table of their own.
        var (first, length) = (Int(found, 116), Int(found, 120));
        return length >= Int(_file, 56)
            ? Chain(_file, start: _sectorBytes, _sectorBytes, _table, first, length)
            : Chain(Chain(Int(entries[0], 116)), start: 0, SmallSectorBytes, Chain(Int(_file, 60)), first, length);
    }

    private static int Int(byte[] bytes, int offset) => ReadInt32LittleEndian(bytes.AsSpan(offset));

    private static byte[] Chain(byte[] store, int start, int sectorBytes, byte[] table, int first, int length)
    {
        using var content = new MemoryStream();
        // No chain is longer than its store, unless it is a loop.
        length = Math.Min(length, store.Length);
        for (var sector = first; sector >= 0 && content.Length < length; sector = Int(table, checked(4 * sector)))
        {
            var offset = checked(start + (sector * sectorBytes));
            content.Write(store.AsSpan(offset, Math.Min(sectorBytes, store.Length - offset)));
        }
        content.SetLength(Math.Min(content.Length, length));
        return content.ToArray();
    }

    private byte[] Chain(int first) => Chain(_file, start: _sectorBytes, _sectorBytes, _table, first, _file.Length);

    private byte[] Sector(int number) => [.. _file.Skip(checked((number + 1) * _sectorBytes)).Take(_sectorBytes)];
}
