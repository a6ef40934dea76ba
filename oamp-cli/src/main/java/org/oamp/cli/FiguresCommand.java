package org.oamp.cli;

import picocli.CommandLine.Command;

@Command(name = "figures")
final class FiguresCommand {}
