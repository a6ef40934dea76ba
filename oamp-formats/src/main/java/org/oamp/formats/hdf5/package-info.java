/** AnnData's and Cell Ranger's HDF5 files. It may use {@code io.spi} and {@code data}, and alone uses jHDF. */
package org.oamp.formats.hdf5;
