package org.oamp.cli;

import picocli.CommandLine.Option;

/** The flag that every random command takes. */
final class SeedOption {
    @Option(names = "--seed", paramLabel = "N", description = "The seed of all randomness. Default: 0.")
    long value;
}
