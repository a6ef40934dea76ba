/** Loading a file, or a folder of parts, on the executors. Not part of the public interface. */
@org.jspecify.annotations.NullMarked
package org.oamp.spark.files;
