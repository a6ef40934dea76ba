package org.oamp.io.plink;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.oamp.data.ScatteredValues;
import org.oamp.data.Variant;
import org.oamp.io.spi.Chromosomes;
import org.oamp.io.spi.Names;
import org.oamp.io.spi.Outline;
import org.oamp.io.spi.PersonIds;
import org.oamp.io.table.Row;
import org.oamp.numerics.linalg.Subset;

/** The people and the variants that the files beside a .bed or a .pgen list. */
public final class Fileset {
    static final int LEAST_FIELDS = 3;

    private static final List<String> BIM_FIELDS = List.of("CHROM", "ID", "CM", "POS", "ALT", "REF");

    /** PLINK lets a .bim leave out the place in centimorgans. */
    private static final List<String> SHORT_BIM_FIELDS = List.of("CHROM", "ID", "POS", "ALT", "REF");

    private final People people;
    private final PersonIds ids;
    private final List<String> names = new ArrayList<>();
    private final List<Variant> variants = new ArrayList<>();

    /** A .pgen may have PLINK 1's companions in place of its own. */
    public Fileset(Path genotypes, boolean plink2) throws IOException {
        people = People.ofPlink(Companion.beside(genotypes, plink2 ? List.of(".psam", ".fam") : List.of(".fam")));
        ids = people.names();
        Companion.read(
                Companion.beside(genotypes, plink2 ? List.of(".pvar", ".bim") : List.of(".bim")),
                "CHROM",
                LEAST_FIELDS,
                this::addVariant);
    }

    /** A name for a variant that has no ID. */
    public static String nameOf(String id, Variant variant) {
        return id.equals(".")
                ? variant.chromosome() + ":" + variant.position() + ":" + variant.other() + ":" + variant.counted()
                : id;
    }

    public PersonIds people() {
        return ids;
    }

    public List<Variant> variants() {
        return variants;
    }

    public Subset chosenBy(Chromosomes chromosomes) {
        return chromosomes.choose(variants, names);
    }

    /** The matrix of the kept variants. */
    public Outline outline(Subset kept, String format, String description) {
        return new Outline(
                ids.size(),
                kept.size(),
                ids,
                Names.select(names, kept),
                true,
                format,
                List.of(description, "people as rows"),
                List.of(),
                people.traits(),
                Names.select(variants, kept),
                ScatteredValues.NONE);
    }

    /** Few of the texts differ, so they are shared. */
    private void addVariant(List<String> header, Row line) {
        List<String> fields = !header.isEmpty() ? header : line.size() == 5 ? SHORT_BIM_FIELDS : BIM_FIELDS;
        String chromosome = field(line, fields, "CHROM").intern();
        Variant variant = line.size() < fields.size()
                ? Variant.on(chromosome)
                : new Variant(
                        chromosome,
                        basePairs(field(line, fields, "POS")),
                        field(line, fields, "ALT").intern(),
                        field(line, fields, "REF").intern());
        String id = fields.contains("ID") ? line.name(fields.indexOf("ID")) : ".";
        // Stored fits know a .bim's variants by the IDs as they stand.
        names.add(header.isEmpty() ? id : nameOf(id, variant));
        variants.add(variant);
    }

    private static String field(Row line, List<String> fields, String name) {
        return fields.contains(name) ? line.field(fields.indexOf(name)) : ".";
    }

    /** R writes 100000 as 1e+05. A position that makes no sense is unknown, since a fit does not need it. */
    private static long basePairs(String position) {
        try {
            return (long) Double.parseDouble(position);
        } catch (NumberFormatException e) {
            return 0;
        }
    }
}
