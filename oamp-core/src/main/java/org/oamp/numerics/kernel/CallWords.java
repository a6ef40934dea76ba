package org.oamp.numerics.kernel;

/**
 * Words of PLINK's codes. What fills a gap goes either by its word, or by its place in the word.
 *
 * @param fillings one for each word or for each place, from {@code firstFilling} on. None if there is no gap
 */
@SuppressWarnings("ArrayRecordComponent")
public record CallWords(long[] words, int count, float[] fillings, int firstFilling, boolean isFilledByWord) {
    /** The part of a gap's filling that goes by its place. */
    float atPlace(int place) {
        return isFilledByWord || fillings.length == 0 ? 0 : fillings[firstFilling + place];
    }

    /** The part that goes by its word. */
    float inWord(int word) {
        return isFilledByWord && fillings.length > 0 ? fillings[firstFilling + word] : 0;
    }
}
