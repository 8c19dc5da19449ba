namespace SoilGen.Compiler.Source;

/// <summary>A stretch of a spec file. Lines and columns count from 1.</summary>
internal readonly record struct Place(SpecFile File, int Start, int End)
{
    public string Text => File.Text[Start..End];

    public int Line
    {
        get
        {
            var (text, line) = (File.Text, 1);
            for (var i = 0; i < Start; i++)
            {
                if (text[i] == '\n' || (text[i] == '\r' && (i + 1 == text.Length || text[i + 1] != '\n')))
                    line++;
            }
            return line;
        }
    }

    public int Column => Start - LineStart + 1;

    /// <summary>The whole line on which this starts.</summary>
    public string LineText
    {
        get
        {
            var end = File.Text.IndexOfAny(['\r', '\n'], Start);
            return File.Text[LineStart..(end < 0 ? File.Text.Length : end)];
        }
    }

    private int LineStart => Start == 0 ? 0 : File.Text.LastIndexOfAny(['\r', '\n'], Start - 1) + 1;

    public Place To(Place last) => new(File, Start, last.End);

    public override string ToString() => $"{File.Name}:{Line}";
}
