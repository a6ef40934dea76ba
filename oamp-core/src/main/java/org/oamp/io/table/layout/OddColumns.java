package org.oamp.io.table.layout;

import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.oamp.io.table.Numbers;

/** Finds columns that are likely to be annotation, but not surely enough to be set aside. */
final class OddColumns {
    /** Annotation stands at either end of the data. */
    private static final int REACH = 12;

    private static final int FEWEST_PEERS = 4;
    private static final int FEWEST_CODES = 8;
    private static final double OTHER_SCALE = 5;
    private static final double SCALE_OF_CODES = 100;

    private final Heading heading;
    private final List<Integer> columns;
    private final List<Progression> values;

    private OddColumns(List<Integer> data, Heading heading, IntFunction<Progression> down) {
        this.heading = heading;
        columns = IntStream.range(0, data.size())
                .filter(i -> i < REACH || i >= data.size() - REACH)
                .mapToObj(data::get)
                .toList();
        values = columns.stream().map(down::apply).toList();
    }

    static List<Integer> among(List<Integer> data, Heading heading, IntFunction<Progression> down) {
        OddColumns odd = new OddColumns(data, heading, down);
        return IntStream.range(0, odd.columns.size())
                .filter(i -> odd.values.get(i).numbers() > 0)
                .filter(i -> odd.isNamedAsDesign(i) || odd.breaksTheSeries(i) || odd.looksLikeCodes(i))
                .mapToObj(odd.columns::get)
                .toList();
    }

    private boolean isNamedAsDesign(int i) {
        return Vocabulary.namesDesign(name(i)) && values.get(i).isWhole();
    }

    /** A plain word among numbered samples or wavelengths, with values of another kind. */
    private boolean breaksTheSeries(int i) {
        List<Integer> series = IntStream.range(0, columns.size())
                .filter(j -> name(j).chars().anyMatch(Character::isDigit))
                .boxed()
                .toList();
        if (name(i).isEmpty()
                || series.size() < Math.max(FEWEST_PEERS, 2 * (columns.size() - series.size()))
                || (i >= series.get(0) && i <= series.get(series.size() - 1))) {
            return false;
        }
        Progression own = values.get(i);
        List<Progression> peers = series.stream().map(values::get).toList();
        return Vocabulary.namesCovariate(name(i))
                || series.stream().map(this::name).allMatch(Numbers::couldBeNumber)
                || peers.stream().allMatch(peer -> peer.isWhole() != own.isWhole())
                || peers.stream().allMatch(peer -> own.typicalSize() > OTHER_SCALE * peer.typicalSize());
    }

    /** A first column of different whole numbers that dwarf all the rest. */
    private boolean looksLikeCodes(int i) {
        Progression own = values.get(i);
        return i == 0
                && values.size() > FEWEST_PEERS
                && own.size() >= FEWEST_CODES
                && own.isWhole()
                && own.isDistinct()
                && values.stream().skip(1).allMatch(peer -> own.typicalSize() > SCALE_OF_CODES * peer.typicalSize());
    }

    private String name(int i) {
        return heading.name(columns.get(i));
    }
}
