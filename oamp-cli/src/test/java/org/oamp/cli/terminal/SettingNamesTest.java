package org.oamp.cli.terminal;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

class SettingNamesTest {
    @Test
    void settingsBecomeFlagsAndOtherQuotesStay() {
        assertThat(SettingNames.asFlags("'$1' needs the setting 'noiseScale' or the setting 'rank'"))
                .isEqualTo("'$1' needs --noise-scale or --rank");
    }
}
