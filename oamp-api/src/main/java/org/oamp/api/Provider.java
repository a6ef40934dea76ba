package org.oamp.api;

import java.util.List;
import java.util.Map;

/** What the providers of laws and of priors have in common: how users name them and what they may set. */
public interface Provider {
    /** The {@code NAME} in {@code NAME:key=value}: lower-case letters, digits and hyphens, unique in its kind. */
    String name();

    /** One line for the list of plugins. */
    default String description() {
        return "";
    }

    /** The keys that may follow the name. */
    default List<Parameter<?>> parameters() {
        return List.of();
    }

    /** Further names, each with the settings that it stands for, such as {@code "low=1,high=3"}. */
    default Map<String, String> aliases() {
        return Map.of();
    }
}
