using System.Text;
using System.Text.Unicode;
using SoilGen.Data.Tables;

namespace SoilGen.Data.Reading;

/// <summary>The lines of UTF-8 text, with any line ends, of which the next can be looked at before it is taken.</summary>
internal sealed class TextLines(Stream stream, string name)
{
    private byte[] _buffer = new byte[1 << 16];
    private int _start, _end;
    private bool _hasEnded;
    private string? _next;

    /// <summary>The number of the line last taken, from 1.</summary>
    public int Number { get; private set; }

    /// <summary>The first few thousand characters. Ask before taking a line.</summary>
    public string Opening()
    {
        Fill();
        return Decode(_buffer.AsSpan(0, Math.Min(_end, 8192)));
    }

    public string? Peek() => _next ??= ReadLine();

    public string? Take()
    {
        (var line, _next) = (Peek(), null);
        Number += line is null ? 0 : 1;
        return line;
    }

    private static string Decode(ReadOnlySpan<byte> text) =>
        Encoding.UTF8.GetString(Utf8.IsValid(text) ? text : TextEncodings.Repair(text, padding: 0, out _));

    private string? ReadLine()
    {
        for (; ; Fill())
        {
            var rest = _buffer.AsSpan(_start.._end);
            var length = rest.IndexOfAny((byte)'\r', (byte)'\n');
            if (!_hasEnded && (length < 0 || length == rest.Length - 1))
                continue;
            length = length < 0 ? rest.Length : length;
            _start = Math.Min(_end, _start + length + (rest[length..].StartsWith("\r\n"u8) ? 2 : 1));
            return rest.IsEmpty ? null : Decode(rest[..length]);
        }
    }

    private void Fill()
    {
        _buffer.AsSpan(_start.._end).CopyTo(_buffer);
        (_start, _end) = (0, _end - _start);
        if (_end >= TableLimits.RowBytes)
        {
            throw new SoilDataException(
                $"{name}, line {Number + 1}: the line is over the limit of {TableLimits.RowBytes >> 20} MB.");
        }

        if (_end == _buffer.Length)
            Array.Resize(ref _buffer, 2 * _end);
        _end += _hasEnded ? 0 : stream.ReadAtLeast(_buffer.AsSpan(_end), _buffer.Length - _end, throwOnEndOfStream: false);
        _hasEnded = _end < _buffer.Length;
    }
}
