using SoilGen.Cli;

using var interrupts = new Interrupts();
return Tool.Run(args, Terminal.OfProcess());
