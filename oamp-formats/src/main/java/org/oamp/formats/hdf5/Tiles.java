package org.oamp.formats.hdf5;

import io.jhdf.ObjectHeader;
import io.jhdf.api.Dataset;
import io.jhdf.api.dataset.ChunkedDataset;
import io.jhdf.api.dataset.ContiguousDataset;
import io.jhdf.dataset.DatasetBase;
import io.jhdf.exceptions.HdfException;
import io.jhdf.object.message.DataLayoutMessage.ChunkedDataLayoutMessageV4;
import io.jhdf.object.message.FillValueMessage;
import io.jhdf.object.message.FilterPipelineMessage;
import io.jhdf.object.message.FilterPipelineMessage.FilterInfo;
import java.nio.ByteBuffer;
import java.util.List;
import java.util.function.Function;
import java.util.zip.DataFormatException;
import org.oamp.common.InvalidInputException;

/** The bytes of a vector or a matrix as equal rectangles: its chunks, or bands of its rows. A vector is one column. */
final class Tiles {
    private static final int BAND_BYTES = 1 << 20;

    /** Two of the ways to index chunks. */
    private static final int SINGLE_CHUNK = 1;

    private static final int TREE = 5;

    private final Dataset dataset;
    private final Function<String, InvalidInputException> wrong;
    private final ObjectHeader header;
    private final long[] shape;
    private final int elementBytes;
    private final int height;
    private final int width;

    Tiles(Dataset dataset, Function<String, InvalidInputException> wrong) {
        this.dataset = dataset;
        this.wrong = wrong;
        header = ((DatasetBase) dataset).getHeader();
        shape = dataset.getDimensionsAsLong();
        elementBytes = dataset.getDataType().getSize();
        if (dataset instanceof ChunkedDataset chunked) {
            int[] chunk = chunked.getChunkDimensions();
            height = chunk[0];
            width = shape.length == 1 ? 1 : chunk[1];
            if (shape.length == 2 && dataset.getMaxSize()[1] != shape[1] && hasArrayIndex()) {
                throw new InvalidInputException(
                        "its matrix has room to grow by columns, in a layout of HDF5 1.10 that is not"
                                + " read; save it again with write_h5ad");
            }
        } else {
            width = shape.length == 1 ? 1 : Math.toIntExact(shape[1]);
            height = Math.max(1, BAND_BYTES / elementBytes / width);
        }
        if (height <= 0 || width <= 0) {
            throw wrong.apply("has chunks of no size");
        }
    }

    int height() {
        return height;
    }

    int width() {
        return width;
    }

    /** The tile with this corner, row by row. At the edges it may hold more than the array does, and at the end fewer rows. */
    ByteBuffer at(long top, int left) {
        int rowBytes = Math.multiplyExact(width, elementBytes);
        if (dataset instanceof ChunkedDataset chunked) {
            return chunk(chunked, Math.toIntExact(top), left, Math.multiplyExact(height, rowBytes));
        }
        int size = Math.toIntExact(Math.min(height, shape[0] - top) * rowBytes);
        if (dataset instanceof ContiguousDataset contiguous) {
            return dataset.isEmpty()
                    ? unwritten(size)
                    : dataset.getHdfFile()
                            .getHdfBackingStorage()
                            .readBufferFromAddress(contiguous.getDataAddress() + top * rowBytes, size);
        }
        return ((DatasetBase) dataset).getDataBuffer().slice();
    }

    /** These number the chunks by the largest shape, and jHDF by the present one. */
    private boolean hasArrayIndex() {
        return header.getMessagesOfType(ChunkedDataLayoutMessageV4.class).stream()
                .anyMatch(layout -> layout.getIndexingType() != SINGLE_CHUNK && layout.getIndexingType() != TREE);
    }

    private ByteBuffer chunk(ChunkedDataset chunked, int top, int left, int size) {
        ByteBuffer stored;
        try {
            stored = chunked.getRawChunkBuffer(shape.length == 1 ? new int[] {top} : new int[] {top, left});
        } catch (HdfException e) {
            // jHDF has no other way to tell: the old index lacks such a chunk, and the new ones give it no address.
            String message = String.valueOf(e.getMessage());
            if (message.startsWith("No chunk with offset") || message.endsWith("at address -1")) {
                return unwritten(size);
            }
            throw e;
        }
        byte[] bytes = new byte[stored.remaining()];
        stored.get(bytes);
        List<FilterInfo> filters = header.hasMessageOfType(FilterPipelineMessage.class)
                ? header.getMessageOfType(FilterPipelineMessage.class).getFilters()
                : List.of();
        try {
            return ByteBuffer.wrap(ChunkFilters.undo(filters, bytes, size));
        } catch (DataFormatException e) {
            throw wrong.apply("has a damaged chunk");
        }
    }

    /** What was never written has the array's fill value. */
    private ByteBuffer unwritten(int size) {
        ByteBuffer tile = ByteBuffer.allocate(size);
        for (FillValueMessage fill : header.getMessagesOfType(FillValueMessage.class)) {
            ByteBuffer value = fill.isFillValueDefined() ? fill.getFillValue() : null;
            while (value != null && value.limit() == elementBytes && tile.hasRemaining()) {
                tile.put(value.slice(0, elementBytes));
            }
        }
        return tile.clear();
    }
}
