package org.oamp.io.spi;

import org.oamp.common.ReadOptions;

/** The settings of {@link ReadOptions} that a file may have no use for. */
public enum ReadSetting {
    SEPARATOR("separator"),
    DECIMAL("decimal"),
    ENCODING("encoding"),
    HEADER("header"),
    ROW_NAMES("rowNames"),
    SKIP("skip"),
    MISSING("missing"),
    IGNORE_COLUMNS("ignoredColumns"),
    COLUMNS("columns"),
    LONG("long"),
    SHEET("sheet"),
    LAYER("layer"),
    FEATURES("features"),
    CHROMOSOMES("chromosomes"),
    HARD_CALLS("hardCalls"),
    ABSENT("absent");

    private final String word;

    ReadSetting(String word) {
        this.word = word;
    }

    /** Adds a warning if this was set, for a file that it cannot apply to. */
    public Reading noteUnused(Reading reading, ReadOptions options) {
        return reading.withWarningIf(
                isSet(options), "This file has no use for the setting '" + word + "', which had no effect.");
    }

    private boolean isSet(ReadOptions options) {
        return switch (this) {
            case SEPARATOR -> options.separator().isPresent();
            case DECIMAL -> options.decimal().isPresent();
            case ENCODING -> options.encoding().isPresent();
            case HEADER -> options.header().isPresent();
            case ROW_NAMES -> options.rowNames().isPresent();
            case SKIP -> options.skip() > 0;
            case MISSING -> !options.missing().isEmpty();
            case IGNORE_COLUMNS -> !options.ignoredColumns().isEmpty();
            case COLUMNS -> !options.columns().isEmpty();
            case LONG -> !options.longColumns().isEmpty();
            case SHEET -> options.sheet().isPresent();
            case LAYER -> options.layer().isPresent();
            case FEATURES -> options.features().isPresent();
            case CHROMOSOMES -> !options.chromosomes().isEmpty();
            case HARD_CALLS -> options.hardCalls();
            case ABSENT -> options.absent().isPresent();
        };
    }
}
