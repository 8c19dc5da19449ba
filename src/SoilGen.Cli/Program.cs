using SoilGen.Cli;

WarmUp.Start(args);
using var interrupts = new Interrupts();
return Tool.Run(args, Terminal.OfProcess());
