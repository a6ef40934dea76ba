package org.oamp.io.table.workbook;

import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.temporal.ChronoUnit;
import java.util.BitSet;
import java.util.HashMap;
import java.util.Map;
import java.util.regex.Pattern;

/** Which of a workbook's styles show a number as a date or a time, and what they show. */
final class DateStyles {
    /** What a number format shows literally: quoted text, escapes, colours and currencies. */
    private static final Pattern LITERALS = Pattern.compile("\"[^\"]*\"|[\\\\_*].|\\[[^]]*]");

    private static final Pattern DATE_PARTS = Pattern.compile("[ymdhs]", Pattern.CASE_INSENSITIVE);

    /** The formats for dates and times that are built in, with those of East Asia. */
    private static final Pattern BUILT_IN = Pattern.compile("1[4-9]|2[0-27-9]|3[0-6]|4[5-7]|5[0-8]");

    /** Spreadsheets count a 29 February 1900, which never was. */
    private static final int AFTER_FALSE_LEAP_DAY = 61;

    private static final double MILLISECONDS_A_DAY = 86_400_000;

    private final BitSet dates = new BitSet();
    private final boolean from1904;

    /** With no styles, no number is a date. */
    DateStyles(boolean from1904) {
        this.from1904 = from1904;
    }

    void read(WorkbookPart styles) {
        Map<String, String> formats = new HashMap<>();
        while (styles.nextWithin("") && !styles.is("cellXfs")) {
            if (styles.is("numFmt")) {
                formats.put(styles.attribute("numFmtId"), styles.attribute("formatCode"));
            }
        }
        for (int style = 0; styles.nextWithin("cellXfs"); ) {
            if (styles.is("xf")) {
                String id = styles.attribute("numFmtId");
                String format = formats.get(id);
                dates.set(
                        style++,
                        format == null
                                ? BUILT_IN.matcher(id).matches()
                                : DATE_PARTS
                                        .matcher(LITERALS.matcher(format).replaceAll(""))
                                        .find());
            }
        }
    }

    boolean showsDate(String style) {
        return !style.isEmpty() && dates.get(Integer.parseInt(style));
    }

    String text(double days) {
        LocalDateTime origin = from1904
                ? LocalDateTime.of(1904, 1, 1, 0, 0)
                : LocalDateTime.of(1899, 12, days < AFTER_FALSE_LEAP_DAY ? 31 : 30, 0, 0);
        LocalDateTime time = origin.plus(Math.round(days * MILLISECONDS_A_DAY), ChronoUnit.MILLIS);
        if (Math.abs(days) < 1) {
            return time.toLocalTime().toString();
        }
        return time.toLocalTime().equals(LocalTime.MIDNIGHT)
                ? time.toLocalDate().toString()
                : time.toString();
    }
}
