package org.oamp.inference.turn;

import java.util.Map;
import java.util.Optional;
import java.util.function.UnaryOperator;
import org.oamp.inference.law.Tables;
import org.oamp.numerics.linalg.Block;
import org.oamp.numerics.linalg.SmallMatrix;
import org.oamp.numerics.linalg.Vectors;
import org.oamp.outcome.Places;
import org.oamp.projection.StoredFit;

/**
 * From a stored fit's components to those that are reported. It is stored with the fit, and is all on the scale of u.
 *
 * @param effects what each term of the covariates adds to each component first
 * @param origin one row, which is then taken from them
 * @param weights a column for each reported component
 * @param units one row, which turns those into scores
 */
public record Turn(SmallMatrix effects, SmallMatrix origin, SmallMatrix weights, SmallMatrix units) {
    /** Empty if the fit reports its components as they are. */
    public static Optional<Turn> in(StoredFit fit) {
        if (!fit.tables().containsKey("turn")) {
            return Optional.empty();
        }
        SmallMatrix weights = Tables.of(fit, "turn", fit.rank(), -1);
        return Optional.of(new Turn(
                Tables.of(fit, "turn-effects", fit.effects().size(), fit.rank()),
                Tables.of(fit, "turn-origin", 1, fit.rank()),
                weights,
                Tables.of(fit, "turn-units", 1, weights.columns())));
    }

    public Map<String, SmallMatrix> tables() {
        return Map.of("turn", weights, "turn-effects", effects, "turn-origin", origin, "turn-units", units);
    }

    public double[] scoreUnits() {
        return Vectors.of(units.columns(), c -> units.get(0, c));
    }

    /** Rows' places with the protected effects in them. The terms are their covariates. */
    public Block restored(Block places, Block terms) {
        return terms.width() == 0 ? places : places.plus(terms.times(effects));
    }

    /** The errors of the components count as uncorrelated. */
    public Places of(Places places, Block terms) {
        UnaryOperator<Block> moved =
                own -> Tables.less(restored(own, terms), origin).times(weights);
        UnaryOperator<Block> spread =
                own -> own.entrywise(own).times(weights.squares()).mapped(Math::sqrt);
        return new Places(moved.apply(places.means())
                .append(spread.apply(places.deviations()))
                .append(moved.apply(places.scores()))
                .append(spread.apply(places.scoreDeviations())));
    }
}
