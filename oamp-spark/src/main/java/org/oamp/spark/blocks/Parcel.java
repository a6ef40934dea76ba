package org.oamp.spark.blocks;

import com.esotericsoftware.kryo.DefaultSerializer;
import com.esotericsoftware.kryo.serializers.JavaSerializer;
import java.io.Serializable;

/** Wraps all that Spark stores or sends for us. Where Kryo is the serialiser, it cannot take records and lambdas unaided. */
@DefaultSerializer(JavaSerializer.class)
public record Parcel<T extends Serializable>(T contents) implements Serializable {}
