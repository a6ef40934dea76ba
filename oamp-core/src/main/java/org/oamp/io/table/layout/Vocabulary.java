package org.oamp.io.table.layout;

import java.util.regex.Pattern;

/** Names that give away what a row or column is for. In the patterns, ~ stands for whatever may join two words. */
public final class Vocabulary {
    private static final String IDENTIFIER =
            "id|(?-i:.*[a-z]I[Dd])|.*[ ._-](id|nr|no\\.?)|index|unnamed: \\d+|date|datum"
                    + "|(gene|probe|probeset|sample|subj|subject|patient|tax|taxon|transcript|feature|otu|user|rs|f|i)ids?|id_ref"
                    + "|(ncbi~)?entrez(~gene)?(~ids?)?|ncbi~gene|locus~link|pmid|permno|gvkey|cik|fips|zip~code";
    private static final String CLASS = "batch|class|cluster|group|label|species|target";
    private static final String TOTAL = "(grand )?totals?:?|sum|summe|gesamt|mean|average";

    private static final Pattern ROW_NAMES = caseless(IDENTIFIER
            + "|(sample|subject|patient|case|row|obs|observation|record|probe|gene|cell|item|run)s?(~(id|name|number))?"
            + "|names?|row\\.names|nr\\.?|no\\.|#|\\.\\.\\.1|year|day|time|timestamp");
    private static final Pattern CODES = caseless(IDENTIFIER + "|" + CLASS);
    private static final Pattern COLUMN_LABELS = caseless(CLASS + "|eweight|eorder");
    private static final Pattern DESIGN =
            caseless("sex|gender|pheno(type)?\\d?|status|condition|treatment|diagnosis|outcome"
                    + "|rep(licate)?|plate|lane|block|site|cohort|donor|visit|type|category|year|month|week|day|time~point"
                    + "|(.*[ ._-])?code|zip|start|end|stop|pos|position|chr|chrom|chromosome|strand");
    private static final Pattern COVARIATE =
            caseless("(age|dose|time|hours?|conc(entration)?|temp(erature)?|(injection|run)~order)(\\W.*)?");
    private static final Pattern AXIS =
            caseless("(wave~(length|number)s?|raman~shift|chemical~shift|frequency|energy|channel"
                    + "|pixel|band|lambda|2~theta|m/z|nm|[uµ]m|cm\\^?-1|cm⁻¹|1/cm|ev|ppm|hz)([ _(\\[/].*)?");
    private static final Pattern SUMMARY = caseless(TOTAL);
    private static final Pattern STATISTIC =
            caseless("(" + TOTAL + "|(sub|col|column|row)~(total|sum|mean)s?|total\\W.*|total_.*|.*\\Wtotal"
                    + "|all|overall|lib(rary)?~size|avg|mittelwert|median|min(imum)?|max(imum)?|range|count|n|\\d\\d%|q[13]"
                    + "|s\\.?d|st(d|andard)?\\.?~(dev(iation)?|err(or)?)|std|sem?|var(iance)?|%?~(cv|rsd)~%?)[.:]?");
    private static final Pattern DATE =
            caseless("(.*[ /.-])?(1[6-9]|20)\\d\\d((\\d\\d){1,2}|[ /.:qmw-].*)?|\\d\\d?[/.-]\\w+[/.-]\\d\\d");
    private static final Pattern UNITS = caseless("|units?");
    private static final Pattern REMARK = caseless(
            "[©*†‡]|\\(c\\)|copyright\\b|(data~)?(sources?|notes?|footnotes?|quelle|legend|disclaimer)(:|$)"
                    + "|(generated|exported|created|downloaded|printed)\\b|\\W*(end|eof)(\\W*$| of )|[>\\[=-]{3}|\\[.*]$|\\(\\d+ rows");

    private static final Pattern LEFTOVER = caseless("\\*|un(assigned|classified|mapped|aligned)(~reads)?"
            + "|total~(reads|counts?|mapped.*)|lib(rary)?~size|(sequencing|read)~depth");

    /** From HTSeq, old and new and as R mends its names; from STAR; from featureCounts; and from HUMAnN. */
    private static final Pattern TALLY =
            Pattern.compile("(X?__)?(no_feature|ambiguous|too_low_aQual|not_aligned|alignment_not_unique)"
                    + "|_(ambiguous|empty|lowaqual|notaligned|unmapped|no_feature)|N_(unmapped|multimapping|noFeature|ambiguous)"
                    + "|Unassigned_\\w+|UNMAPPED|UNGROUPED|UNINTEGRATED");

    private Vocabulary() {}

    /** Whether a first column with this heading is likely to name the rows. */
    public static boolean headsRowNames(String heading) {
        return ROW_NAMES.matcher(heading).matches();
    }

    /** Whether whole numbers under this heading are codes, and not amounts. */
    static boolean headsCodes(String heading) {
        return CODES.matcher(heading).matches();
    }

    /** Whether a row with this name, just below the header, surely labels the columns. */
    static boolean labelsColumns(String name) {
        return COLUMN_LABELS.matcher(name).matches();
    }

    /** Whether whole numbers with this name are likely to say what a sample is, or where a feature lies. */
    static boolean namesDesign(String name) {
        return DESIGN.matcher(name).matches();
    }

    /** Whether this names an amount that describes samples as often as it is one of their measurements. */
    public static boolean namesCovariate(String name) {
        return COVARIATE.matcher(name).matches();
    }

    static boolean holdsDate(String name) {
        return DATE.matcher(name).matches();
    }

    static boolean namesAxis(String name) {
        return AXIS.matcher(name).matches();
    }

    /** Whether this name can hardly be that of a sample or a gene. */
    static boolean namesSummary(String name) {
        return SUMMARY.matcher(name).matches();
    }

    /** Whether this might name a statistic of the other rows or columns. MAX is also a gene. */
    static boolean namesStatistic(String name) {
        return STATISTIC.matcher(name).matches();
    }

    static boolean namesTally(String name) {
        return TALLY.matcher(name).matches();
    }

    /** Whether a row with this name is likely to count reads in all, or those that no other row has. */
    static boolean namesLeftover(String name) {
        return LEFTOVER.matcher(name).matches();
    }

    /** Whether a row of words with this name may hold the columns' units. */
    static boolean namesUnits(String name) {
        return UNITS.matcher(name).matches();
    }

    /** Whether text that starts so is a note on the table. */
    static boolean opensRemark(String text) {
        return REMARK.matcher(text).lookingAt();
    }

    static Pattern caseless(String regex) {
        return Pattern.compile(regex.replace("~", "[ ._-]?"), Pattern.CASE_INSENSITIVE);
    }
}
