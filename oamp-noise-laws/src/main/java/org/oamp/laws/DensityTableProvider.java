package org.oamp.laws;

import java.util.List;
import org.oamp.api.Arguments;
import org.oamp.api.NoiseLaw;
import org.oamp.api.NoiseLawProvider;
import org.oamp.api.Parameter;

/** A law read from a table of its density. */
public final class DensityTableProvider implements NoiseLawProvider {
    private static final Parameter<List<double[]>> FILE = Parameter.table("file", "two columns: eigenvalue, density");

    @Override
    public String name() {
        return "density";
    }

    @Override
    public String description() {
        return "a tabulated density, joined by straight lines; it need not be normalised, and runs of zeros are gaps";
    }

    @Override
    public List<Parameter<?>> parameters() {
        return List.of(FILE);
    }

    @Override
    public NoiseLaw create(Arguments arguments, double aspectRatio) {
        List<double[]> columns = arguments.get(FILE);
        if (columns.size() != 2) {
            throw new IllegalArgumentException(
                    "file must have two columns, eigenvalue and density, got " + columns.size());
        }
        return new TabulatedLaw(columns.get(0), columns.get(1));
    }
}
