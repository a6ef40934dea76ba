package org.oamp.cli;

import picocli.CommandLine.Command;

@Command(name = "simulate")
final class SimulateCommand {}
