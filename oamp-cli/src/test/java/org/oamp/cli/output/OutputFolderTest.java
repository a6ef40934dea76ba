package org.oamp.cli.output;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermission;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.oamp.common.InvalidInputException;
import org.oamp.io.NpyWriter;
import org.oamp.io.ScoreTable;
import org.oamp.io.WriteException;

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
    void aVolumeIsWrittenFromWithin(@TempDir Path parent) throws IOException {
        Path volume =
                Files.createDirectories(parent.resolve("volume/lost+found")).getParent();
        Files.createDirectory(volume.resolve(".oamp-killed"));
        OutputFolder folder = OutputFolder.at(volume, "summary.json", Set.of("u.csv"));
        for (String text : List.of("first", "second")) {
            folder.write(staging -> {
                assertThat(parent.toFile().list()).containsExactly("volume");
                Files.writeString(staging.resolve("summary.json"), SIGNED);
                Files.writeString(staging.resolve("u.csv"), text);
            });
            assertThat(volume.resolve("u.csv")).hasContent(text);
        }
        // This one fails half way through the moves.
        assertThatThrownBy(() -> folder.write(staging -> {
                    Files.writeString(staging.resolve("a.csv"), "third");
                    Files.writeString(staging.resolve("lost+found"), "third");
                }))
                .isInstanceOf(WriteException.class);
        assertThat(volume.resolve("u.csv")).hasContent("second");
        assertThat(volume.toFile().list()).containsOnly("lost+found", ".oamp-killed", "summary.json", "u.csv");
    }

    @Test
    void thePlaceIsTriedBeforeTheWork(@TempDir Path parent) {
        assertThatThrownBy(() -> OutputFolder.at(parent.resolve("x".repeat(300)), "summary.json", Set.of()))
                .isInstanceOf(InvalidInputException.class)
                .hasMessageContaining("xxx cannot be written");
        assertThat(parent).isEmptyDirectory();
    }

    @Test
    @EnabledOnOs(OS.LINUX)
    void aFullDiskNamesTheFileAsTheUserKnowsIt(@TempDir Path parent) throws IOException {
        OutputFolder folder = OutputFolder.at(parent.resolve("fit"), "summary.json", Set.of());
        List<OutputFolder.Contents> writers = List.of(
                file -> OutputFolder.writeText(file, SIGNED),
                file -> ScoreTable.write(file, new double[2][2]),
                file -> NpyWriter.write(file, 2, 2, row -> new double[2]));
        for (OutputFolder.Contents writer : writers) {
            assertThatThrownBy(() -> folder.write(staging ->
                            writer.writeTo(Files.createSymbolicLink(staging.resolve("u"), Path.of("/dev/full")))))
                    .hasMessageStartingWith(parent.resolve("fit/u") + " cannot be written: ")
                    .hasMessageNotContaining(".oamp-");
        }
        assertThat(parent).isEmptyDirectory();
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
