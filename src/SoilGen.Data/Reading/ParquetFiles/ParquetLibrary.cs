using System.Runtime.InteropServices;
using ParquetSharp;

namespace SoilGen.Data.Reading.ParquetFiles;

/// <summary>What follows from Apache's Parquet library being native code.</summary>
internal static class ParquetLibrary
{
    /// <summary>The most items in any list of a footer: fields of the schema, or row groups.</summary>
    public const int MostFooterItems = 100_000;

    /// <summary>Enough for a schema in which each of <see cref="MostFooterItems"/> fields is inside the last.</summary>
    private const int DeepStackBytes = 256 << 20;

    /// <summary>Stops with a message on a platform that the library is not built for.</summary>
    public static void Require()
    {
        try
        {
            LogicalType.None().Dispose();
        }
        catch (Exception error) when (error.GetBaseException() is DllNotFoundException or BadImageFormatException)
        {
            throw new SoilDataException(
                $"The Parquet library does not load on {RuntimeInformation.RuntimeIdentifier}. It needs 64-bit Windows, " +
                "macOS, or Linux with glibc. Use CSV here.",
                error);
        }
    }

    /// <summary>The library builds and frees a schema by recursion, and an overflow of the stack cannot be caught.</summary>
    public static void WithDeepStack(Action work)
    {
        var task = new Task(work);
        var thread = new Thread(() => task.RunSynchronously(TaskScheduler.Default), DeepStackBytes);
        thread.Start();
        thread.Join();
        task.GetAwaiter().GetResult();
    }

    /// <summary>An error's message, without the name of a C++ class that the library puts round it.</summary>
    public static string CauseOf(Exception error)
    {
        var cause = error is ParquetException ? error.Message.Split("(message: '", 2)[^1].TrimEnd('\'', ')') : error.Message;
        // It may quote the file's own bytes.
        return string.Concat(cause.Trim().TrimEnd('.').Take(200).Select(letter => char.IsControl(letter) ? ' ' : letter));
    }
}
