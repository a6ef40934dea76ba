package org.oamp.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import javax.xml.parsers.DocumentBuilderFactory;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.w3c.dom.Document;

class FiguresCommandTest {
    @TempDir
    Path folder;

    @Test
    void everyFigureHasAPictureAndNumbersThatFollowTheory() throws Exception {
        Path out = folder.resolve("figures");
        Run.of("figures", "--quick", "--out", out).succeeded();
        for (int number = 1; number <= 5; number++) {
            Path picture = out.resolve("figure-" + number + ".svg");
            Document svg =
                    DocumentBuilderFactory.newInstance().newDocumentBuilder().parse(picture.toFile());
            assertThat(svg.getElementsByTagName("polygon").getLength()).isGreaterThan(5);
            assertThat(Files.readString(picture)).doesNotContain("NaN", "Infinity");
            assertThat(Files.readString(out.resolve("index.html"))).contains("figure-" + number + ".svg");
        }
        assertThat(Files.readAllLines(out.resolve("figure-1.csv")))
                .filteredOn(line -> line.matches("c,(Roots|Outliers).*"))
                .hasSize(8);

        Map<String, Double> signs = values(out, 2);
        assertThat(signs.get("c,All outliers with estimated signs,simulation,2.000000"))
                .isCloseTo(signs.get("c,Oracle bound,theory,2.000000"), within(0.03));
        Map<String, Double> gaussian = values(out, 3);
        assertThat(gaussian.get("b,OAMP,simulation,10.000000"))
                .isCloseTo(gaussian.get("b,AMP,theory,10.000000"), within(0.02));
        Map<String, Double> orientations = values(out, 4);
        assertThat(orientations.get("a,Start points away,simulation,10.000000")).isGreaterThan(0.9);
        assertThat(orientations.get("b,Start points away,simulation,10.000000")).isLessThan(-0.9);
        Map<String, Double> rivals = values(out, 5);
        assertThat(List.of("PCA", "AMP-S", "AMP-M", "OAMP"))
                .map(name -> rivals.get("a," + name + ",simulation,1.750000"))
                .isSorted();
    }

    @Test
    void onlyTheChosenFiguresAreMade() {
        Run.of("figures", "1", "--quick", "--out", folder).succeeded();
        assertThat(folder.toFile().list())
                .containsExactlyInAnyOrder("figure-1.svg", "figure-1.csv", "index.html", "figures.json");
    }

    @Test
    void refusesUnknownFiguresAndAFolderInUse() throws IOException {
        Run.of("figures", "6", "--out", folder).refused("1 to 5", "'6'");
        Run.of("figures", "4-2", "--out", folder).refused("'4-2'");
        Files.writeString(folder.resolve("notes.txt"), "mine");
        Run.of("figures", "--out", folder).refused("notes.txt");
    }

    /** Each y, by the cells before it. */
    private static Map<String, Double> values(Path out, int number) throws IOException {
        return Files.readAllLines(out.resolve("figure-" + number + ".csv")).stream()
                .skip(1)
                .map(line -> List.of(line.split(",", -1)))
                .filter(cells -> !cells.get(4).isEmpty())
                .collect(Collectors.toMap(
                        cells -> String.join(",", cells.subList(0, 4)),
                        cells -> Double.valueOf(cells.get(4)),
                        (first, second) -> first));
    }
}
