namespace SoilGen.Data;

/// <summary>Waits for libraries that are asynchronous only.</summary>
internal static class Blocking
{
    // On the pool, since a caller's synchronisation context would deadlock with the wait.
    public static void Run(Func<Task> work) => Task.Run(work).GetAwaiter().GetResult();

    public static T Run<T>(Func<Task<T>> work) => Task.Run(work).GetAwaiter().GetResult();
}
