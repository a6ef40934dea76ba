package org.oamp.formats.hdf5;

import io.jhdf.HdfFile;
import io.jhdf.api.Attribute;
import io.jhdf.api.Dataset;
import io.jhdf.api.Group;
import io.jhdf.api.Node;
import io.jhdf.links.ExternalLink;
import io.jhdf.links.SoftLink;
import java.io.EOFException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.regex.Pattern;
import org.oamp.common.InvalidInputException;
import org.oamp.io.spi.Names;

/** A group or an array in an HDF5 file. Links are followed here, so that none can lead to another file. */
final class Hdf5Node {
    /** As in the HDF5 library. */
    private static final int MOST_LINKS = 16;

    /** jHDF stops at version 3 of a datatype and version 4 of a layout. */
    private static final Pattern NEWER_THAN_READ =
            Pattern.compile("datatype version '[45]'|data layout message version.*= 5");

    private final Node node;

    private Hdf5Node(Node node) {
        this.node = node;
    }

    /** jHDF trusts what a file says, so any failure inside it means that the file cannot be read. */
    static <T> T withRoot(Path path, Function<Hdf5Node, T> reader) throws IOException {
        try (HdfFile file = new HdfFile(path)) {
            if (file.getHdfBackingStorage().getSuperblock().getEndOfFileAddress() > Files.size(path)) {
                throw new EOFException();
            }
            return reader.apply(new Hdf5Node(file));
        } catch (InvalidInputException e) {
            throw e;
        } catch (RuntimeException | StackOverflowError e) {
            Throwable cause = e;
            while (cause.getCause() != null) {
                cause = cause.getCause();
            }
            String sign = String.valueOf(cause.getMessage());
            if (NEWER_THAN_READ.matcher(sign).find()) {
                throw new InvalidInputException(
                        "it uses a layout of HDF5 1.12 or later, as h5py's libver='latest' writes, which is"
                                + " not read; save it again with anndata.read_h5ad(FILE).write_h5ad(OUT)",
                        e);
            }
            throw new InvalidInputException(
                    sign.contains("External Data Files") || sign.contains("Virtual storage")
                            ? "it keeps an array in another file, which is never opened; save it as one file"
                            : "the file is damaged or cut short, or uses a part of HDF5 that is not read; copy it again, or save it with the default settings",
                    e);
        }
    }

    /** The names in a group, and none for an array. */
    List<String> names() {
        return node instanceof Group group ? List.copyOf(group.getChildren().keySet()) : List.of();
    }

    boolean has(String name) {
        return node instanceof Group group && group.getChild(name) != null;
    }

    boolean isGroup() {
        return node instanceof Group;
    }

    Optional<Hdf5Node> find(String path) {
        return find(path, MOST_LINKS);
    }

    Hdf5Node get(String path) {
        return find(path).orElseThrow(() -> wrong("lacks " + Names.quoted(path)));
    }

    Hdf5Array array() {
        if (node instanceof Dataset dataset) {
            return new Hdf5Array(dataset, this::wrong);
        }
        throw wrong("is not an array");
    }

    /** An attribute's one or more values as text, and none if it is absent. */
    List<String> attribute(String name) {
        Attribute attribute = node.getAttribute(name);
        if (attribute == null || attribute.isEmpty()) {
            return List.of();
        }
        Object data = attribute.getData();
        return attribute.isScalar() ? List.of(data.toString()) : Hdf5Array.asText(data);
    }

    InvalidInputException wrong(String fault) {
        return new InvalidInputException(Names.quoted(node.getPath().replaceFirst("(?<=.)/$", "")) + " " + fault
                + "; save the file again with the program that made it");
    }

    private Optional<Hdf5Node> find(String path, int linksLeft) {
        Optional<Hdf5Node> found = Optional.of(path.startsWith("/") ? new Hdf5Node(node.getHdfFile()) : this);
        for (String name : path.split("/", -1)) {
            if (!name.isEmpty() && !name.equals(".")) {
                found = found.flatMap(parent -> parent.child(name, linksLeft));
            }
        }
        return found;
    }

    private Optional<Hdf5Node> child(String name, int linksLeft) {
        Node child = node instanceof Group group ? group.getChild(name) : null;
        if (child instanceof ExternalLink) {
            throw new InvalidInputException(Names.quoted(child.getPath())
                    + " is a link to another file, which is never opened; save it all as one file");
        }
        if (child instanceof SoftLink link) {
            if (linksLeft == 0) {
                throw wrong("has links that go round in a circle");
            }
            return find(link.getTargetPath(), linksLeft - 1);
        }
        return Optional.ofNullable(child).map(Hdf5Node::new);
    }
}
