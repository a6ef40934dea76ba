package org.oamp.formats.vcf;

import java.math.BigDecimal;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.oamp.common.InvalidInputException;
import org.oamp.data.Variant;
import org.oamp.data.storage.packed.DosageLines;
import org.oamp.io.spi.Names;

/** Reads the people's fields of one line, as copies of the ALT alleles in every two. */
final class CallParser {
    private static final int NO_CALL = -1;
    private static final int MISSING = 1;
    private static final int[] CODE_BY_COPIES = {3, 2, 0};

    /** A longer number is left to Java's parser. */
    private static final int MOST_DIGITS = 15;

    private static final int TELLING_GAPS = 20;

    private final TabbedLines line;
    private final List<String> people;

    private byte[] bytes = {};
    private int at;
    private int end;
    private int lastPloidy;
    private int alternatives;
    /** The number of the allele that stands for any other, or zero. */
    private int placeholder;

    private long references;
    private long gaps;
    private double[] values = new double[4];

    CallParser(TabbedLines line, List<String> people) {
        this.line = line;
        this.people = people;
    }

    /**
     * The rest of the line as a .bed packs its calls, or null if one is polyploid, and so needs {@link #dosages}.
     *
     * @param place where GT is among the keys of FORMAT, or negative if it is not
     */
    byte @Nullable [] calls(String alt, int place) {
        start(alt);
        byte[] calls = new byte[(people.size() + 3) / 4];
        for (int person = 0; person < people.size(); person++) {
            requireField(person);
            int copies = place >= 0 && skipValues(place) ? call(person) : NO_CALL;

            if (lastPloidy > 2 && copies != NO_CALL) {
                return null;
            }
            references += copies == 0 ? 1 : 0;
            gaps += copies == NO_CALL ? 1 : 0;
            calls[person >> 2] |= (byte) ((copies == NO_CALL ? MISSING : CODE_BY_COPIES[copies]) << (2 * (person & 3)));
            skipField();
        }
        // What is left of a call that was cut would pass for a haploid or a missing one, or for a lower allele.
        finish(lastPloidy == 2 && alternatives <= 9);
        return calls;
    }

    /**
     * One site's dosages, in the codes of {@link DosageLines}. Programs differ on whether a haploid DS runs to 1 or to 2.
     *
     * @param codes with a haploid DS doubled
     * @param undoubled the same array, if that makes no difference
     * @param runsToTwo whether some haploid DS is over 1
     */
    @SuppressWarnings("ArrayRecordComponent") // Never compared or hashed.
    record Dosages(byte[] codes, byte[] undoubled, boolean runsToTwo) {}

    /** The rest of the line, by the field at this place unless that is negative. Whoever has no value there keeps the call. */
    Dosages dosages(String alt, int placeOfCall, DosageField kind, int place) {
        start(alt);
        double[] dosages = new double[people.size()];
        BitSet haploid = new BitSet();
        BitSet loneDots = new BitSet();
        boolean anyHaploid = false;
        for (int person = 0; person < people.size(); person++) {
            requireField(person);
            int field = at;
            int copies = placeOfCall >= 0 && skipValues(placeOfCall) ? call(person) : NO_CALL;
            at = field;
            double dosage = place >= 0 && skipValues(place) ? dosage(person, kind) : Double.NaN;
            anyHaploid |= lastPloidy == 1 && copies != NO_CALL;
            if (lastPloidy == 1 && kind == DosageField.DS && !Double.isNaN(dosage)) {
                (copies == NO_CALL ? loneDots : haploid).set(person);
            }
            dosages[person] =
                    Double.isNaN(dosage) && copies != NO_CALL ? 2.0 * copies / Math.max(2, lastPloidy) : dosage;
            skipField();
        }
        finish(false);
        boolean runsToTwo = haploid.stream().anyMatch(person -> dosages[person] > 1 + DosageField.ROUNDING);
        if (anyHaploid) {
            // A lone dot is a missing haploid call, but many programs write it for any missing call.
            loneDots.stream().filter(person -> dosages[person] <= 1).forEach(haploid::set);
        }
        byte[] undoubled = new byte[dosages.length];
        for (int person = 0; person < undoubled.length; person++) {
            undoubled[person] = DosageLines.code(dosages[person]);
        }
        byte[] codes = haploid.isEmpty() || runsToTwo ? undoubled : undoubled.clone();
        haploid.stream()
                .filter(any -> !runsToTwo)
                .forEach(person -> codes[person] = DosageLines.code(Math.min(2, 2 * dosages[person])));
        return new Dosages(codes, undoubled, runsToTwo);
    }

    /** Whether the calls so far have gaps but no 0/0, as when files that list only sites with an ALT allele are merged. */
    boolean hasGapsForReferences() {
        return references == 0 && gaps >= TELLING_GAPS;
    }

    private void start(String alt) {
        bytes = line.bytes();
        at = line.position();
        end = line.end();
        String[] alleles = alt.split(",", -1);
        alternatives = alt.equals(".") ? 0 : alleles.length;
        placeholder = Variant.isPlaceholder(alleles[alleles.length - 1]) ? alleles.length : 0;
    }

    private void requireField(int person) {
        if (at > end) {
            throw line.wrong("has calls for " + person + " people, but the header names " + people.size());
        }
        lastPloidy = 0;
    }

    private void skipField() {
        while (at < end && bytes[at] != '\t') {
            at++;
        }
        at++;
    }

    private void finish(boolean surelyWhole) {
        if (at <= end) {
            throw line.wrong("has calls for more people than the header's " + people.size());
        }
        if (!line.isTerminated() && !surelyWhole) {
            throw line.wrong("has no line end");
        }
    }

    private double dosage(int person, DosageField kind) {
        int ploidy = Math.max(2, lastPloidy);
        int count = 0;
        values[count++] = number(person);
        while (at < end && bytes[at] == ',') {
            at++;
            values = count < values.length ? values : Arrays.copyOf(values, 2 * count);
            values[count++] = number(person);
        }
        double copies = kind.copies(values, count, alternatives, ploidy);
        if (kind == DosageField.GP && Double.isInfinite(copies)) {
            throw line.wrong("has " + count + " values of GP for " + Names.quoted(people.get(person))
                    + ", which is not one for each genotype");
        }
        if (Math.abs(copies - 1) > 1 + DosageField.ROUNDING) {
            throw line.wrong("has a dosage of " + copies * ploidy / 2 + " for " + Names.quoted(people.get(person))
                    + ", which must be from 0 to " + ploidy);
        }
        return Math.max(0, Math.min(2, copies));
    }

    /** NaN for a dot. */
    private double number(int person) {
        int start = at;
        long digits = 0;
        long scale = 0;
        boolean plain = true;
        for (; at < end && bytes[at] != '\t' && bytes[at] != ':' && bytes[at] != ','; at++) {
            if (bytes[at] == '.' && scale == 0) {
                scale = 1;
            } else {
                plain &= bytes[at] >= '0' && bytes[at] <= '9';
                digits = 10 * digits + bytes[at] - '0';
                scale *= 10;
            }
        }
        if (plain && at > start && at - start <= MOST_DIGITS) {
            return at - start == 1 && scale == 1 ? Double.NaN : (double) digits / Math.max(1, scale);
        }
        String text = new String(bytes, start, at - start, StandardCharsets.UTF_8);
        try {
            return text.equalsIgnoreCase("nan") ? Double.NaN : new BigDecimal(text).doubleValue();
        } catch (NumberFormatException e) {
            throw line.wrong("has " + Names.quoted(text) + " for the dosage of " + Names.quoted(people.get(person)));
        }
    }

    /** False if the field ends first, since trailing values may be left out. */
    private boolean skipValues(int count) {
        for (int left = count; left > 0; at++) {
            if (at == end || bytes[at] == '\t') {
                return false;
            }
            left -= bytes[at] == ':' ? 1 : 0;
        }
        return true;
    }

    private int call(int person) {
        // Since version 4.4 the first allele, too, may have a mark of phase.
        skipPhase();
        int ploidy = 0;
        int copies = 0;
        boolean missing = false;
        do {
            ploidy++;
            if (at < end && bytes[at] == '.') {
                missing = true;
                at++;
            } else {
                int allele = allele(person);
                copies += allele > 0 ? 1 : 0;
                missing |= allele > 0 && allele == placeholder;
            }
        } while (skipPhase());
        if (at < end && bytes[at] != '\t' && bytes[at] != ':') {
            throw wrong(person, "that is not like 0/1");
        }
        lastPloidy = ploidy;
        return missing ? NO_CALL : ploidy == 1 ? 2 * copies : copies;
    }

    private int allele(int person) {
        int start = at;
        int allele = 0;
        while (at < end && bytes[at] >= '0' && bytes[at] <= '9') {
            allele = 10 * allele + bytes[at++] - '0';
            if (allele > alternatives) {
                throw wrong(person, "of an allele that ALT does not list");
            }
        }
        if (at == start) {
            throw wrong(person, "that is not like 0/1");
        }
        return allele;
    }

    private boolean skipPhase() {
        boolean marked = at < end && (bytes[at] == '/' || bytes[at] == '|');
        at += marked ? 1 : 0;
        return marked;
    }

    private InvalidInputException wrong(int person, String fault) {
        return line.wrong("has a call for " + Names.quoted(people.get(person)) + " " + fault);
    }
}
