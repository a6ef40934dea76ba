package org.oamp.io.spi;

import java.io.Serializable;
import java.util.AbstractList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.RandomAccess;
import org.oamp.numerics.linalg.Subset;

/** A column of text that describes the rows, with what its file says of it. It is immutable, and empty text is a gap. */
public final class TextColumn extends AbstractList<String> implements RandomAccess, Serializable {
    private static final long serialVersionUID = 1;

    public enum Declared {
        NOTHING,
        CATEGORY,
        NUMBER
    }

    private final String[] texts;
    private final Declared declared;
    private final boolean commaLocale;

    /** The flag says whether the file seems to come from where the decimal mark is a comma. */
    public TextColumn(List<String> texts, Declared declared, boolean commaLocale) {
        this.texts = List.copyOf(texts).toArray(String[]::new);
        this.declared = declared;
        this.commaLocale = commaLocale;
    }

    public TextColumn(List<String> texts, Declared declared) {
        this(texts, declared, false);
    }

    /** Any list, with what was declared of it if it is one of these. */
    public static TextColumn of(List<String> texts) {
        return texts instanceof TextColumn column ? column : new TextColumn(texts, Declared.NOTHING);
    }

    /** What a type means in an Oxford .sample file, or in QIIME's line of types. */
    public static Declared declaredBy(String type) {
        return switch (type.toLowerCase(Locale.ROOT)) {
            case "d", "b", "categorical" -> Declared.CATEGORY;
            case "c", "p", "numeric" -> Declared.NUMBER;
            default -> Declared.NOTHING;
        };
    }

    /** Some rows of each of these columns. */
    static Map<String, List<String>> select(Map<String, List<String>> columns, Subset rows) {
        Map<String, List<String>> kept = new LinkedHashMap<>(columns);
        kept.replaceAll((name, all) -> of(all).with(Names.select(all, rows)));
        return Collections.unmodifiableMap(kept);
    }

    /** Other texts of the same kind. */
    public TextColumn with(List<String> others) {
        return new TextColumn(others, declared, commaLocale);
    }

    public Declared declared() {
        return declared;
    }

    public boolean commaLocale() {
        return commaLocale;
    }

    @Override
    public String get(int index) {
        return texts[index];
    }

    @Override
    public int size() {
        return texts.length;
    }
}
