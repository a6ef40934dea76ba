package org.oamp.laws;

import java.util.Arrays;
import java.util.List;
import org.oamp.api.Arguments;
import org.oamp.api.NoiseLaw;
import org.oamp.api.NoiseLawProvider;
import org.oamp.api.Parameter;

/** A law estimated from a sample of noise eigenvalues. */
public final class EigenvalueSampleProvider implements NoiseLawProvider {
    private static final Parameter<List<double[]>> FILE =
            Parameter.table("file", "one column of squared singular values");

    @Override
    public String name() {
        return "eigenvalues";
    }

    @Override
    public String description() {
        return "a smooth law through a sample of noise eigenvalues, say from a control experiment";
    }

    @Override
    public List<Parameter<?>> parameters() {
        return List.of(FILE);
    }

    @Override
    public NoiseLaw create(Arguments arguments, double aspectRatio) {
        List<double[]> columns = arguments.get(FILE);
        if (columns.size() == 1) {
            return new SampledLaw(columns.get(0));
        }
        if (columns.get(0).length == 1) {
            return new SampledLaw(
                    columns.stream().flatMapToDouble(Arrays::stream).toArray());
        }
        throw new IllegalArgumentException("file must have one column of eigenvalues, got " + columns.size());
    }
}
