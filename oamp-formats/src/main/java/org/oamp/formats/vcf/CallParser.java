package org.oamp.formats.vcf;

import java.util.List;
import org.oamp.common.InvalidInputException;
import org.oamp.io.spi.Names;

/** Packs the GT calls of one line as a .bed file does, with the ALT alleles as the counted one. */
final class CallParser {
    private static final int MISSING = 1;
    private static final int[] CODE_BY_COPIES = {3, 2, 0};

    private final TabbedLines line;
    private final List<String> people;
    private byte[] bytes = {};
    private int at;
    private int end;
    private int lastPloidy;

    CallParser(TabbedLines line, List<String> people) {
        this.line = line;
        this.people = people;
    }

    /**
     * Reads the rest of the line.
     *
     * @param place where GT is among the keys of FORMAT, or negative if it is not
     * @param alternatives how many ALT alleles the site has
     */
    byte[] parse(int place, int alternatives) {
        bytes = line.bytes();
        at = line.position();
        end = line.end();
        byte[] calls = new byte[(people.size() + 3) / 4];
        for (int person = 0; person < people.size(); person++) {
            if (at > end) {
                throw line.wrong("has calls for " + person + " people, but the header names " + people.size());
            }
            lastPloidy = 0;
            int code = place >= 0 && skipValues(place) ? call(person, alternatives) : MISSING;
            calls[person >> 2] |= (byte) (code << (2 * (person & 3)));
            while (at < end && bytes[at] != '\t') {
                at++;
            }
            at++;
        }
        if (at <= end) {
            throw line.wrong("has calls for more people than the header's " + people.size());
        }
        // What is left of a call that was cut would pass for a haploid or a missing one, or for a lower allele.
        if (!line.isTerminated() && (lastPloidy < 2 || alternatives > 9)) {
            throw line.wrong("has no line end");
        }
        return calls;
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

    private int call(int person, int alternatives) {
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
            } else if (allele(person, alternatives) > 0) {
                copies++;
            }
        } while (skipPhase());
        if (at < end && bytes[at] != '\t' && bytes[at] != ':') {
            throw wrong(person, "that is not like 0/1");
        }
        if (ploidy > 2 && !missing) {
            throw wrong(person, "of " + ploidy + " alleles, and at most two are read");
        }
        lastPloidy = ploidy;
        return missing ? MISSING : CODE_BY_COPIES[ploidy == 1 ? 2 * copies : copies];
    }

    private int allele(int person, int alternatives) {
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
