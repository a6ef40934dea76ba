/** A matrix on Apache Spark. Start from {@link org.oamp.spark.SparkMatrix}. */
@org.jspecify.annotations.NullMarked
package org.oamp.spark;
