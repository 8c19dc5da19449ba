namespace SoilGen;

/// <summary>A class of another system that goes with a given one.</summary>
/// <typeparam name="TClass">The other system's enum of classes.</typeparam>
/// <param name="Class">The other system's class.</param>
/// <param name="Likelihood">The heading that it stands under in the table, such as "most probable".</param>
public readonly record struct Pairing<TClass>(TClass Class, string Likelihood)
    where TClass : struct, Enum;
