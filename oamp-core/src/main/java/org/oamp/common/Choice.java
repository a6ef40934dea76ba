package org.oamp.common;

/** What was decided about one part of the method. Later releases may add parts. */
public interface Choice {
    /** The part, by the name of the setting that overrides the choice. */
    String part();

    boolean used();

    /** What was found, as a sentence. */
    String reason();
}
