package org.oamp;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.oamp.outcome.Heartbeat;

class HeartbeatTest {
    @Test
    void aLongActivityIsRepeatedWithItsPointButAShortOneIsNot() {
        List<String> heard = new ArrayList<>();
        long[] now = {0};
        Heartbeat progress = new Heartbeat(heard::add, () -> now[0]);
        progress.report("Short");
        progress.reached("pass 1");
        progress.report("Long");
        for (int pass = 2; pass <= 6; pass++) {
            now[0] += 1_000_000_000L;
            progress.reached("pass " + pass);
        }
        assertThat(heard).containsExactly("Short", "Long", "Long: pass 3", "Long: pass 5");
    }
}
