namespace SoilGen;

/// <summary>Members of modern .NET that the compiler uses and .NET Standard 2.0 lacks.</summary>
internal static class Polyfills
{
    extension(Array)
    {
        public static void Clear(Array array) => Array.Clear(array, 0, array.Length);
    }

    public static bool Contains(this string text, char c) => text.IndexOf(c) >= 0;

    public static bool StartsWith(this string text, char c) => text.Length > 0 && text[0] == c;

    public static bool TryAdd<TKey, TValue>(this Dictionary<TKey, TValue> map, TKey key, TValue value)
    {
        if (map.ContainsKey(key))
            return false;
        map.Add(key, value);
        return true;
    }

    public static TValue GetValueOrDefault<TKey, TValue>(
        this Dictionary<TKey, TValue> map, TKey key, TValue fallback = default!) =>
        map.TryGetValue(key, out var value) ? value : fallback;
}
