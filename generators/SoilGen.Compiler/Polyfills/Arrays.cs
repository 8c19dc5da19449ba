#if NETSTANDARD
namespace Polyfills;

/// <summary>Members that neither .NET Standard nor the Polyfill package has.</summary>
internal static class Arrays
{
    extension(Array)
    {
        public static void Clear(Array array) => Array.Clear(array, 0, array.Length);

        public static void Fill<T>(T[] array, T value) => array.AsSpan().Fill(value);
    }
}
#endif
