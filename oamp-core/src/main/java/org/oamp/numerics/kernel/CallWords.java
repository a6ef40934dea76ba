package org.oamp.numerics.kernel;

/**
 * Words of allele counts that lie a stride apart in an array.
 *
 * @param fillings from {@code firstFilling} on, each call's share of what fills a gap there. The rest comes with the word
 */
@SuppressWarnings("ArrayRecordComponent")
public record CallWords(long[] words, int start, int stride, int count, float[] fillings, int firstFilling) {}
