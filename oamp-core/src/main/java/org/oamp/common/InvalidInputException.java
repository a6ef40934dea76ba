package org.oamp.common;

/** A file, matrix or setting that cannot be used. The message is written for the user, and says what to change. */
public final class InvalidInputException extends IllegalArgumentException {
    private static final long serialVersionUID = 1;

    /** A refusal with this message. */
    public InvalidInputException(String message) {
        super(message);
    }

    /** A refusal with this message, caused by a lower-level failure. */
    public InvalidInputException(String message, Throwable cause) {
        super(message, cause);
    }
}
