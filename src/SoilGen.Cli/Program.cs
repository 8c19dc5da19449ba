using System.CommandLine;

return new RootCommand("Classifies soil by USCS, AASHTO and USDA texture.").Parse(args).Invoke();
