package org.oamp.formats.vcf;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import org.oamp.common.InvalidInputException;

/** Lines of fields between tabs, left as bytes: a cohort has billions of fields, too many to make strings of. */
final class TabbedLines {
    private static final int LONGEST_LINE = 1 << 30;

    private final InputStream in;
    private byte[] bytes = new byte[1 << 16];
    private int filled;
    private int nextLine;
    private int position;
    private int end;
    private long number;
    private boolean terminated;

    TabbedLines(InputStream in) {
        this.in = in;
    }

    /** Moves to the next line that is not empty, if there is one. */
    boolean next() throws IOException {
        do {
            if (!advance()) {
                return false;
            }
        } while (position == end);
        return true;
    }

    /** The current line lies from {@link #position} up to {@link #end}. */
    byte[] bytes() {
        return bytes;
    }

    /** The start of the next field. */
    int position() {
        return position;
    }

    int end() {
        return end;
    }

    /** Whether the line has a line end, which the last one may lack. */
    boolean isTerminated() {
        return terminated;
    }

    boolean hasField() {
        return position <= end;
    }

    String field() {
        int start = position;
        skipField();
        return new String(bytes, start, position - 1 - start, StandardCharsets.UTF_8);
    }

    void skipField() {
        if (!hasField()) {
            throw wrong("has too few fields");
        }
        while (position < end && bytes[position] != '\t') {
            position++;
        }
        position++;
    }

    InvalidInputException wrong(String fault) {
        return new InvalidInputException("line " + number + " " + fault
                + (terminated ? "; mend it" : "; the file seems cut short, so copy it again"));
    }

    private boolean advance() throws IOException {
        position = nextLine;
        end = lineEnd(position);
        while (end == filled) {
            int searched = end - position;
            boolean more = refill();
            end = lineEnd(position + searched);
            if (!more) {
                break;
            }
        }
        if (position == filled) {
            return false;
        }
        number++;
        terminated = end < filled;
        nextLine = terminated ? end + 1 : end;
        while (end > position && (bytes[end - 1] == '\r' || bytes[end - 1] == '\t' || bytes[end - 1] == ' ')) {
            end--;
        }
        return true;
    }

    private int lineEnd(int from) {
        int at = from;
        while (at < filled && bytes[at] != '\n') {
            at++;
        }
        return at;
    }

    /** Moves the current line to the front, and fills the room behind it. */
    private boolean refill() throws IOException {
        filled -= position;
        System.arraycopy(bytes, position, bytes, 0, filled);
        position = 0;
        nextLine = 0;
        if (filled == bytes.length) {
            if (filled >= LONGEST_LINE) {
                throw new InvalidInputException("line " + (number + 1) + " has no end; the file is damaged");
            }
            bytes = Arrays.copyOf(bytes, 2 * filled);
        }
        int count = in.readNBytes(bytes, filled, bytes.length - filled);
        filled += count;
        return count > 0;
    }
}
