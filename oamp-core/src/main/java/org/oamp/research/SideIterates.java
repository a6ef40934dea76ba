package org.oamp.research;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.oamp.common.InvalidInputException;
import org.oamp.numerics.linalg.Vectors;

/** The iterates and side information of one side's entries: those of a matrix, or a sample of their law. */
final class SideIterates {
    private final double[][] information;
    private final List<double[]> iterates = new ArrayList<>();

    SideIterates(double[][] information) {
        this.information = information;
    }

    void add(double[] iterate) {
        iterates.add(iterate);
    }

    List<double[]> iterates() {
        return iterates;
    }

    double[] apply(IterateDenoiser denoiser) {
        return apply(denoiser, iterates.size());
    }

    /** Shows the denoiser only the first {@code count} iterates. */
    double[] apply(IterateDenoiser denoiser, int count) {
        double[] history = new double[count];
        return Vectors.of(information.length, i -> {
            Arrays.setAll(history, t -> iterates.get(t)[i]);
            double value = denoiser.at(history, information[i]);
            if (!Double.isFinite(value)) {
                throw new InvalidInputException("a denoiser gave " + value + " for the iterates "
                        + Arrays.toString(history) + " and the side information " + Arrays.toString(information[i]));
            }
            return value;
        });
    }
}
