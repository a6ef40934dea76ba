package org.oamp.io;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.time.LocalDateTime;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.zip.GZIPOutputStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.oamp.common.ReadOptions;
import org.oamp.io.npy.NpyFormat;
import org.oamp.io.spi.Reading;

/** Makes small files of each format in memory, and reads them. */
final class Samples {
    static final ReadOptions DEFAULTS = ReadOptions.defaults().withThreads(2);

    private static final String OFFICE = "http://schemas.openxmlformats.org/";

    private Samples() {}

    static Reading read(String text) {
        return read(text, DEFAULTS);
    }

    static Reading read(String text, ReadOptions options) {
        return read(text.getBytes(UTF_8), options);
    }

    static Reading read(byte[] bytes) {
        return read(bytes, DEFAULTS);
    }

    static Reading read(byte[] bytes, ReadOptions options) {
        return MatrixFiles.read(new ByteArrayInputStream(bytes), options);
    }

    static double[][] values(Reading reading) {
        double[][] rows = new double[reading.dataset().entries().rows()][];
        reading.dataset().entries().forEachRow((row, i) -> rows[i] = row.clone());
        return rows;
    }

    static byte[] npy(int version, String type, boolean fortran, String shape, byte[] data) {
        byte[] header = ("{'descr': '" + type + "', 'fortran_order': " + (fortran ? "True" : "False") + ", 'shape': ("
                        + shape + "), }\n")
                .getBytes(ISO_8859_1);
        return ByteBuffer.allocate((version == 1 ? 10 : 12) + header.length + data.length)
                .order(ByteOrder.LITTLE_ENDIAN)
                .put(NpyFormat.MAGIC.getBytes(ISO_8859_1))
                .putShort((short) version)
                .putShort((short) header.length)
                .put(new byte[version == 1 ? 0 : 2])
                .put(header)
                .put(data)
                .array();
    }

    static byte[] npy(String shape, double... values) {
        ByteBuffer data = ByteBuffer.allocate(values.length * Double.BYTES).order(ByteOrder.LITTLE_ENDIAN);
        data.asDoubleBuffer().put(values);
        return npy(1, "<f8", false, shape, data.array());
    }

    static byte[] vector(double... values) {
        return npy(values.length + ",", values);
    }

    /** The entries of a sparse .npz file of shape 2 x 4. */
    static Map<String, byte[]> sparse(String layout, Map<String, byte[]> arrays) {
        Map<String, byte[]> entries = new LinkedHashMap<>();
        entries.put("format.npy", npy(1, "|S3", false, "", layout.getBytes(ISO_8859_1)));
        entries.put("shape.npy", vector(2, 4));
        arrays.keySet().stream().sorted().forEach(name -> entries.put(name + ".npy", arrays.get(name)));
        return entries;
    }

    /** The entries of a workbook with sheets named S1, S2 and so on. Style 1 is a built-in date, and style 2 a custom one. */
    static Map<String, byte[]> workbook(String... sheets) {
        Map<String, byte[]> entries = new LinkedHashMap<>();
        StringBuilder listed = new StringBuilder();
        StringBuilder related = new StringBuilder();
        for (int i = 1; i <= sheets.length; i++) {
            listed.append("<sheet name='S%d' sheetId='%d' r:id='r%d'/>".formatted(i, i, i));
            related.append("<Relationship Id='r%d' Type='worksheet' Target='worksheets/s%d.xml'/>".formatted(i, i));
            entries.put(
                    "xl/worksheets/s" + i + ".xml",
                    ("<worksheet><sheetData>" + sheets[i - 1] + "</sheetData></worksheet>").getBytes(UTF_8));
        }
        String type = "application/vnd.openxmlformats-officedocument.spreadsheetml.";
        entries.put(
                "[Content_Types].xml",
                ("<Types><Override PartName='/xl/workbook.xml' ContentType='" + type + "sheet.main+xml'/>"
                                + "<Override PartName='/xl/styles.xml' ContentType='" + type + "styles+xml'/></Types>")
                        .getBytes(UTF_8));
        entries.put(
                "xl/workbook.xml",
                ("<workbook xmlns:r='" + OFFICE + "officeDocument/2006/relationships'><sheets>" + listed
                                + "</sheets></workbook>")
                        .getBytes(UTF_8));
        entries.put("xl/_rels/workbook.xml.rels", ("<Relationships>" + related + "</Relationships>").getBytes(UTF_8));
        entries.put(
                "xl/styles.xml",
                ("<styleSheet><numFmts><numFmt numFmtId='164' formatCode='yyyy\\-mm\\-dd'/>"
                                + "<numFmt numFmtId='165' formatCode='[Red]0.0&quot; days&quot;'/></numFmts><cellXfs>"
                                + "<xf numFmtId='0'/><xf numFmtId='14'/><xf numFmtId='164'/><xf numFmtId='165'/></cellXfs></styleSheet>")
                        .getBytes(UTF_8));
        return entries;
    }

    /** Rows of cells: a number, text, null for none, or else what follows a cell's address, which starts with a space. */
    static String sheet(Object[]... rows) {
        StringBuilder xml = new StringBuilder();
        for (int i = 0; i < rows.length; i++) {
            xml.append("<row r='" + (i + 1) + "'>");
            for (int j = 0; j < rows[i].length; j++) {
                Object cell = rows[i][j];
                if (cell != null) {
                    String rest = cell instanceof Number
                            ? "><v>" + cell + "</v>"
                            : cell.toString().startsWith(" ")
                                    ? cell.toString()
                                    : " t='inlineStr'><is><t>" + cell + "</t></is>";
                    xml.append("<c r='" + (char) ('A' + j) + (i + 1) + "'" + rest + "</c>");
                }
            }
            xml.append("</row>");
        }
        return xml.toString();
    }

    static Object[] row(Object... cells) {
        return Arrays.copyOf(cells, cells.length);
    }

    static byte[] zip(Map<String, byte[]> entries) {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (ZipOutputStream zip = new ZipOutputStream(bytes)) {
            for (Map.Entry<String, byte[]> entry : entries.entrySet()) {
                ZipEntry dated = new ZipEntry(entry.getKey());
                dated.setTimeLocal(LocalDateTime.of(2020, 1, 1, 0, 0));
                zip.putNextEntry(dated);
                zip.write(entry.getValue());
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return bytes.toByteArray();
    }

    static byte[] gzip(byte[] content) {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (GZIPOutputStream out = new GZIPOutputStream(bytes)) {
            out.write(content);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return bytes.toByteArray();
    }
}
