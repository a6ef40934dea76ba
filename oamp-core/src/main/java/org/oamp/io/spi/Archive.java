package org.oamp.io.spi;

import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;
import java.util.zip.CRC32;
import java.util.zip.CheckedInputStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipException;
import java.util.zip.ZipFile;

/** A zip file whose entries are tested against their checksums, which {@link ZipFile} alone does not do. */
public final class Archive implements Closeable {
    public static final String MAGIC = "PK\3\4";

    private final ZipFile zip;
    private final List<String> names;

    public Archive(Path file) throws IOException {
        zip = new ZipFile(file.toFile(), StandardCharsets.ISO_8859_1);
        try {
            names = zip.stream().map(ZipEntry::getName).toList();
        } catch (IllegalArgumentException e) {
            zip.close();
            throw new ZipException(e.getMessage());
        }
    }

    /** Whether it is an office document, as a workbook is. */
    public static boolean isDocument(Path file) throws IOException {
        try (Archive archive = new Archive(file)) {
            return archive.names.contains("[Content_Types].xml");
        }
    }

    public List<String> names() {
        return names;
    }

    public long size(String name) throws ZipException {
        return entry(name).getSize();
    }

    /** The checksum is tested as soon as the last byte has been read. */
    public InputStream open(String name) throws IOException {
        ZipEntry entry = entry(name);
        return new CheckedInputStream(zip.getInputStream(entry), new CRC32()) {
            private long left = entry.getSize();

            @Override
            public int read(byte[] into, int offset, int length) throws IOException {
                int count = super.read(into, offset, length);
                left -= Math.max(0, count);
                if ((left == 0 || count < 0) && getChecksum().getValue() != entry.getCrc()) {
                    throw new ZipException("wrong checksum");
                }
                return count;
            }
        };
    }

    public void verify() throws IOException {
        for (String name : names) {
            try (InputStream in = open(name)) {
                in.transferTo(OutputStream.nullOutputStream());
            }
        }
    }

    @Override
    public void close() throws IOException {
        zip.close();
    }

    private ZipEntry entry(String name) throws ZipException {
        ZipEntry entry = zip.getEntry(name);
        if (entry == null) {
            throw new ZipException("it lacks " + name);
        }
        return entry;
    }
}
