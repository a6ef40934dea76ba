package org.oamp.io.table.layout;

import static org.oamp.io.table.layout.Vocabulary.caseless;

import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.oamp.io.table.Numbers;
import org.oamp.io.table.Row;

/**
 * A set of columns that some programs write beside their data. One heading such as Length proves nothing, so a set is known by
 * two that occur together.
 *
 * @param others headings that belong to the set where it is present
 */
record Annotation(Pattern one, Pattern another, Pattern others) {
    private static final String CHROMOSOME = "#?'?(chr|chrom|chromosome(~name)?|seqnames?|contig)'?";
    private static final String POSITION =
            "(gene|chrom|tx|peak)?~(start|end|stop)(~(pos|position|\\(bp\\)))?|'(start|end)'|pos|position|bp|map~info";
    private static final String LENGTH = "((gene|transcript|exon|eff|effective)~)?length";

    private static final List<Annotation> KNOWN = List.of(
            // PLINK's people.
            of("#?iid", "#?fid|pat|sex", "sid|mat|phenotype|pheno1|nmiss_allele_ct|allele_ct|named_allele_dosage_sum"),
            // Places on a genome, as from featureCounts, BED, deepTools, HOMER and PLINK's .traw.
            of(CHROMOSOME, POSITION, LENGTH + "|width|strand|\\(?c\\)?m|qual"),
            // Salmon, kallisto, RSEM and what is left of featureCounts.
            of(LENGTH, "(gene|transcript|ensembl)(~(id|name|symbol))?|target_id|symbol|entrez.*", "start|end"),
            of("length", "effective~length", "name"),
            // Cluster and TreeView.
            of("gweight", "name|uid|yorf|gid", "gorder"),
            // mothur's shared file.
            of("numotus", "group", "label"),
            // Peak lists of XCMS and MZmine.
            of("(row )?m/?z(~med)?", "rt(~med)?|(row )?retention~time", "(mz|rt)~(min|max)|npeaks"));

    private static final Pattern SHARED = caseless("#?fid|label|" + CHROMOSOME);
    private static final Pattern OWN_NAME = caseless("#?iid|group|snp|rsid|id|name|(gene|peak|probe)~id");

    /** Such columns stand at one end, and a table may have a million others. */
    private static final int REACH = 40;

    /** The columns that surely describe the rows. */
    static Set<Integer> columnsIn(List<String> names) {
        List<Integer> near = IntStream.range(0, names.size())
                .filter(j -> j < REACH || j >= names.size() - REACH)
                .boxed()
                .toList();
        List<Annotation> present = KNOWN.stream()
                .filter(set -> near.stream().map(names::get).anyMatch(set.one.asMatchPredicate())
                        && near.stream().map(names::get).anyMatch(set.another.asMatchPredicate()))
                .toList();
        return near.stream()
                .filter(j -> present.stream().anyMatch(set -> set.includes(names.get(j))))
                .collect(Collectors.toSet());
    }

    /** A BED file has no header. Its first three columns are known by chromosomes beside intervals. */
    static Set<Integer> columnsOfBed(List<Row> rows) {
        boolean bed = !rows.isEmpty()
                && rows.stream()
                        .allMatch(row -> row.size() > 3
                                && row.field(0).startsWith("chr")
                                && row.number(1, Numbers.PLAIN) % 1 == 0
                                && row.number(1, Numbers.PLAIN) < row.number(2, Numbers.PLAIN));
        return bed ? Set.of(1, 2) : Set.of();
    }

    /** Whether this column names each row, where the first gives only its family or its chromosome. */
    static boolean namesEachRow(String heading) {
        return OWN_NAME.matcher(heading).matches();
    }

    /** Whether many rows share a value of this column, which then cannot name them. */
    static boolean isShared(String heading) {
        return SHARED.matcher(heading).matches();
    }

    private boolean includes(String heading) {
        return one.matcher(heading).matches()
                || another.matcher(heading).matches()
                || others.matcher(heading).matches();
    }

    private static Annotation of(String one, String another, String others) {
        return new Annotation(caseless(one), caseless(another), caseless(others));
    }
}
