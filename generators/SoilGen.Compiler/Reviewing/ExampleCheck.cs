using SoilGen.Compiler.Analysis;
using SoilGen.Compiler.Diagnostics;
using SoilGen.Compiler.Explaining;
using SoilGen.Compiler.Interpreting;
using SoilGen.Compiler.Model;
using SoilGen.Compiler.Numbers;
using SoilGen.Compiler.Planning;

namespace SoilGen.Compiler.Reviewing;

/// <summary>Runs a spec's examples. Proofs show that it is whole; only these show that it was copied rightly.</summary>
internal static class ExampleCheck
{
    public static void Run(Plan plan, Report report)
    {
        var interpreter = new Interpreter(plan);
        foreach (var example in plan.Spec.Examples.TakeWhile(_ => !report.IsFull))
        {
            var values = new Example(example.Sample).ValuesFor(plan.Spec);
            values.CopyTo(interpreter.Values, 0);
            interpreter.Classify();
            string Given(string name) => TextOf(name, plan, interpreter.Result);
            if (example.Expectations.FirstOrDefault(expected => Given(expected.Name) != expected.Text) is not { } missed)
                continue;

            var narration = new Narrator(plan, values);
            var status = missed.Name == Expectation.Status ? "ok" : Given(Expectation.Status);
            var message = $"This example gives {missed.Name} {Shown(Given(missed.Name))}, not {Shown(missed.Text)}"
                + (status == "ok" ? "." : $": it is {status}.");
            var steps = narration.Steps.Select(step => $"{step.Text} [{step.Source}]")
                .Concat(narration.NextTest is { } next ? ["Next: " + next] : []);
            report.Add(new Diagnostic(Problem.FailedExample, missed.Place, message) { Explanation = string.Join("\n", steps) });
        }
    }

    private static string Shown(string text) => text.Length == 0 ? "none" : $"'{text}'";

    private static string TextOf(string name, Plan plan, ulong[] result)
    {
        if (plan.Spec.Outputs.Find(output => output.Name == name) is { } output)
        {
            var text = plan.Layout.TextIn(result, output);
            return text is null ? "" : output.Source is Decision { IsNumber: true } ? Rational.Parse(text).ToString() : text;
        }
        if (name != Expectation.Status)
        {
            var bit = plan.Spec.Flags.FindIndex(flag => flag.Name == name);
            return ((plan.Layout.Flags.Read(result) >> bit) & 1) == 1 ? "yes" : "no";
        }
        return plan.Layout.Status.Read(result) switch
        {
            ResultLayout.Ok => "ok",
            ResultLayout.Invalid => "invalid",
            _ => "incomplete",
        };
    }
}
