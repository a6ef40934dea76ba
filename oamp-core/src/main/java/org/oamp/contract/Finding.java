package org.oamp.contract;

/**
 * The outcome of one check.
 *
 * @param check what was checked, such as {@code unit mass}
 * @param passed whether it holds
 * @param detail the worst case that was met, for a person to read
 */
public record Finding(String check, boolean passed, String detail) {
    /** One line of a report. */
    @Override
    public String toString() {
        return (passed ? "ok      " : "FAILED  ") + check + ": " + detail;
    }
}
