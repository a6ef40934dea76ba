package org.oamp.paper.experiment;

import java.util.Arrays;
import java.util.Locale;
import java.util.stream.Collectors;
import org.oamp.common.InvalidInputException;

/** The methods that can be compared. */
public enum Method {
    PCA,
    ORACLE,
    SPECTRAL_MLE,
    SPECTRAL_NGMC,
    OAMP,
    OAMP_PRINTED,
    AMP,
    AMP_S,
    AMP_M;

    /** The method with this {@link #key}. */
    public static Method named(String key) {
        return Arrays.stream(values())
                .filter(method -> method.key().equalsIgnoreCase(key.strip()))
                .findFirst()
                .orElseThrow(() -> new InvalidInputException("unknown method '" + key + "'; the methods are "
                        + Arrays.stream(values()).map(Method::key).collect(Collectors.joining(", "))));
    }

    /** The name on the command line and in results. */
    public String key() {
        return name().toLowerCase(Locale.ROOT).replace('_', '-');
    }
}
