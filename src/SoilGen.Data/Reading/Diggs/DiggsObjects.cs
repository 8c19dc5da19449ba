using System.Text;
using System.Xml;
using SoilGen.Data.Tables;
using static System.FormattableString;

namespace SoilGen.Data.Reading.Diggs;

/// <summary>Streams the objects of a DIGGS file, such as boreholes, samples and tests. Only one is held at a time.</summary>
internal sealed class DiggsObjects : IDisposable
{
    public const int MostCharacters = 512 << 20, MostDepth = 64, MostElements = 1_000_000, LongestText = 1 << 16;

    private const string Schemas = "diggsml.org/schemas/";

    private readonly XmlReader _xml;
    private readonly string _name;
    private readonly char[] _chunk = new char[LongestText];
    private string _holder = "";
    private int _elements;

    /// <summary>Reads as far as the first element, and refuses XML of any other kind.</summary>
    public DiggsObjects(InputFile file, string? encoding)
    {
        _name = file.Name;
        var mentionsDiggs = file.Head.IndexOf("diggsml.org"u8) >= 0;

        // With no DTD there are no entities, so nothing expands and nothing is fetched.
        var settings = new XmlReaderSettings
        {
            DtdProcessing = DtdProcessing.Prohibit,
            XmlResolver = null,
            MaxCharactersInDocument = MostCharacters,
            IgnoreComments = true,
            IgnoreProcessingInstructions = true,
            IgnoreWhitespace = true,
            CloseInput = true,
        };
        var hasDtd = file.Head.IndexOf("<!DOCTYPE"u8) >= 0;
        var stream = TextEncodings.OpenAsUtf8(file, encoding ?? DeclaredEncoding(file.Head, mentionsDiggs), out _);
        try
        {
            _xml = XmlReader.Create(new StreamReader(stream, Encoding.UTF8), settings);
            _xml.MoveToContent();
        }
        catch (XmlException error)
        {
            throw !mentionsDiggs ? InputFormats.NotRead(_name, "XML")
                : hasDtd ? new SoilDataException($"{_name} has a DTD, which DIGGS does not use. Remove its <!DOCTYPE>.", error)
                : Malformed(error);
        }

        var at = _xml.NamespaceURI.IndexOf(Schemas, StringComparison.Ordinal);
        if (_xml.LocalName != "Diggs" || at < 0)
            throw InputFormats.NotRead(_name, "XML");
        Version = _xml.NamespaceURI[(at + Schemas.Length)..].TrimEnd('/');
        if (Version.Split('.', '-') is not (["2", "5" or "6", ..] or ["3", ..]))
            throw new SoilDataException($"{_name} is DIGGS {Quoted.Text(Version)}. The versions read are 2.5, 2.6 and 3.");
    }

    /// <summary>As the file's namespace gives it, such as 2.5.a.</summary>
    public string Version { get; }

    private int Line => ((IXmlLineInfo)_xml).LineNumber;

    /// <summary>The next object, with the name of the element that holds it; null at the end.</summary>
    /// <param name="holders">The elements under the root whose objects are wanted.</param>
    public (string Holder, DiggsElement Object)? Next(params ReadOnlySpan<string> holders)
    {
        try
        {
            while (Advance())
            {
                if (_xml is { NodeType: XmlNodeType.Element, Depth: 1 })
                    _holder = _xml.LocalName;
                if (_xml is not { NodeType: XmlNodeType.Element, Depth: 2 } || !holders.Contains(_holder))
                    continue;
                _elements = 0;
                return (_holder, ReadElement());
            }

            return null;
        }
        catch (XmlException error)
        {
            throw Malformed(error);
        }
    }

    public void Dispose() => _xml.Dispose();

    /// <summary>An 8-bit encoding that the declaration names. Files that claim UTF-16 without being it are common.</summary>
    private static string? DeclaredEncoding(ReadOnlySpan<byte> head, bool mentionsDiggs)
    {
        var words = Encoding.ASCII.GetString(head[..Math.Max(0, head.IndexOf("?>"u8))])
            .Split([' ', '=', '"', '\''], StringSplitOptions.RemoveEmptyEntries);
        var name = words.SkipWhile(word => word != "encoding").ElementAtOrDefault(1);
        return mentionsDiggs && name?.StartsWith("utf", StringComparison.OrdinalIgnoreCase) == false ? name : null;
    }

    private SoilDataException Malformed(XmlException error) => new(
        error.Message.Contains(nameof(XmlReaderSettings.MaxCharactersInDocument), StringComparison.Ordinal)
            ? Invariant($"{_name} has more than {MostCharacters >> 20} MB of XML. Split it.")
            : $"{_name} is not well-formed XML: {(error.Message.Length > 300 ? error.Message[..300] + "..." : error.Message)}",
        error);

    private bool Advance()
    {
        var hasNode = _xml.Read();
        return _xml.Depth <= MostDepth ? hasNode
            : throw new SoilDataException(Invariant($"{_name}, line {Line}: elements are nested more than {MostDepth} deep."));
    }

    private DiggsElement ReadElement()
    {
        if ((_elements += 1 + _xml.AttributeCount) > MostElements)
        {
            throw new SoilDataException(
                Invariant($"{_name}, line {Line}: one object has more than {MostElements:N0} elements and attributes."));
        }

        var (isEmpty, attributes) = (_xml.IsEmptyElement, new (string, string)[_xml.AttributeCount]);
        var element = new DiggsElement(_xml.LocalName, Line) { Attributes = attributes };
        for (var i = 0; _xml.MoveToNextAttribute(); i++)
            attributes[i] = (_xml.LocalName, _xml.Value);
        while (!isEmpty && Advance() && _xml.NodeType != XmlNodeType.EndElement)
        {
            if (_xml.NodeType == XmlNodeType.Element)
                element.Add(ReadElement());
            else
                ReadText(element);
        }

        return element;
    }

    /// <summary>A sounding's values may run to megabytes, and no text that is used is long.</summary>
    private void ReadText(DiggsElement element)
    {
        while (!element.IsCut && _xml.ReadValueChunk(_chunk, 0, _chunk.Length) is > 0 and var count)
        {
            element.IsCut = element.RawText.Length + count > LongestText;
            element.RawText += element.IsCut ? "" : new string(_chunk, 0, count);
        }
    }
}
