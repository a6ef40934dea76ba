/** Starts Spark for the command line. It is not part of the public interface. */
@org.jspecify.annotations.NullMarked
package org.oamp.spark.launch;
