package org.oamp.cli.options;

import picocli.CommandLine.Option;

/** The flag that every random command takes. */
public final class SeedOption {
    @Option(names = "--seed", paramLabel = "N", description = "The seed of all randomness. Default: 0.")
    public long value;
}
