package org.oamp.cli.output;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermission;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.Map;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

class OutputFolderTest {
    private static final String SIGNED = Json.format(OutputFolder.signed(Map.of()));

    @Test
    void aFailureHalfWayLeavesTheEarlierResultAndNoLitter(@TempDir Path parent) throws IOException {
        OutputFolder folder = OutputFolder.at(parent.resolve("fit"), "summary.json", Set.of("u.csv"));
        folder.write(staging -> {
            Files.writeString(staging.resolve("summary.json"), SIGNED);
            Files.writeString(staging.resolve("u.csv"), "first");
        });
        assertThatThrownBy(() -> folder.write(staging -> {
                    Files.writeString(staging.resolve("u.csv"), "second");
                    throw new IOException("No space left on device");
                }))
                .isInstanceOf(IOException.class);
        assertThat(parent.resolve("fit/u.csv")).hasContent("first");
        assertThat(parent.toFile().list()).containsExactly("fit");
    }

    @Test
    void aFileThatArrivesDuringTheRunIsNotLost(@TempDir Path parent) throws IOException {
        Path target = Files.createDirectory(parent.resolve("fit"));
        OutputFolder folder = OutputFolder.at(target, "summary.json", Set.of());
        Path notes = Files.writeString(target.resolve("notes.txt"), "mine");
        assertThatThrownBy(() -> folder.write(staging -> Files.writeString(staging.resolve("summary.json"), SIGNED)))
                .hasMessageContaining("notes.txt");
        assertThat(notes).hasContent("mine");
    }

    @Test
    void inTheWorkingDirectoryNoFileOfTheEarlierResultStays(@TempDir Path here) throws IOException {
        Files.writeString(here.resolve("summary.json"), SIGNED);
        Files.writeString(here.resolve("u.npy"), "earlier");
        OutputFolder.at(here, "summary.json", Set.of("u.npy"))
                .write(staging -> Files.writeString(staging.resolve("summary.json"), SIGNED), here);
        assertThat(here.toFile().list()).containsExactly("summary.json");
    }

    @Test
    @DisabledOnOs(OS.WINDOWS)
    void aPrivateFolderStaysPrivate(@TempDir Path parent) throws IOException {
        Set<PosixFilePermission> ownerOnly = PosixFilePermissions.fromString("rwx------");
        Path target = Files.setPosixFilePermissions(Files.createDirectory(parent.resolve("fit")), ownerOnly);
        OutputFolder.at(target, "summary.json", Set.of())
                .write(staging -> Files.writeString(staging.resolve("summary.json"), SIGNED));
        assertThat(Files.getPosixFilePermissions(target)).isEqualTo(ownerOnly);
    }
}
