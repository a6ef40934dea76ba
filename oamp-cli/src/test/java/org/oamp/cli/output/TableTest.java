package org.oamp.cli.output;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;

class TableTest {
    @Test
    void aColumnOfSmallSharesDoesNotReadAsZeros() {
        Table table = Table.of("cos2", "variance", "rounding")
                .add(0.7351, 0.000243, 1e-12)
                .add(0.0002, 0.00001, 0.0);

        assertThat(table.cells().subList(1, 3))
                .containsExactly(List.of("0.735", "0.00024", "0.000"), List.of("0.000", "0.00001", "0.000"));
    }
}
