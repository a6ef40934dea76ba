/** The blocks of lines that the executors hold, and the jobs over them. Not part of the public interface. */
@org.jspecify.annotations.NullMarked
package org.oamp.spark.blocks;
