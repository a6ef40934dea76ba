package org.oamp.numerics.kernel;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteOrder;
import java.util.Arrays;

/** The kernel in plain loops: the fallback, and the reference for its vector twin. */
final class ScalarKernel implements Kernel {
    private static final VarHandle WORDS = MethodHandles.byteArrayViewVarHandle(long[].class, ByteOrder.LITTLE_ENDIAN);

    @Override
    public String name() {
        return "scalar";
    }

    @Override
    public void addDots(double[][] panel, double[] x, double[] y, int from, int to, double[] dots, int at) {
        for (int line = 0; line < PANEL_LINES; line++) {
            double[] values = panel[line];
            double withX = 0, withY = 0;
            for (int i = from; i < to; i++) {
                withX += values[i] * x[i];
                withY += values[i] * y[i];
            }
            dots[at + line] += withX;
            dots[at + PANEL_LINES + line] += withY;
        }
    }

    @Override
    public void dots(float[] entries, int start, float[][] inputs, double[] dots) {
        Arrays.fill(dots, 0, inputs.length * PANEL_LINES, 0);
        for (int j = 0; j < inputs.length; j++) {
            addDots(entries, start, inputs[j], dots, j * PANEL_LINES, 0);
        }
    }

    @Override
    public void multiply(double[][] left, double[][] right, double[][] product, int from, int to) {
        for (int row = 0; row < left.length; row++) {
            double[] sum = product[row];
            Arrays.fill(sum, from, to, 0);
            for (int k = 0; k < right.length; k++) {
                double factor = left[row][k];
                double[] term = right[k];
                for (int i = from; i < to; i++) {
                    sum[i] = Fused.multiplyAdd(factor, term[i], sum[i]);
                }
            }
        }
    }

    @Override
    public void accumulate(float[] entries, int start, double[] weights, float[][] sums) {
        for (int j = 0; j < sums.length; j++) {
            addLines(entries, start, weights, j * PANEL_LINES, sums[j], 0);
        }
    }

    @Override
    public void addProduct(FloatMatrix left, FloatMatrix right, FloatMatrix sums) {
        for (int row = 0; row < left.rows(); row++) {
            double[] own = new double[sums.columns()];
            for (int k = 0; k < left.columns(); k++) {
                double factor = left.entries()[left.startOf(row) + k];
                for (int i = 0, start = right.startOf(k); i < own.length; i++) {
                    own[i] += factor * right.entries()[start + i];
                }
            }
            for (int i = 0; i < own.length; i++) {
                sums.entries()[sums.startOf(row) + i] += (float) own[i];
            }
        }
    }

    @Override
    public void unpack(byte[] codes, int first, int words, double filling, double[] calls) {
        for (int word = 0; word < words; word++) {
            long counts = counts(codes, first + word);
            for (int call = 0; call < CALLS_PER_WORD; call++) {
                int count = (int) (counts >>> (2 * call)) & 3;
                calls[word * CALLS_PER_WORD + call] = count == GAP ? filling : count;
            }
        }
    }

    @Override
    public void unpackDosages(byte[] codes, float[] copies, int start) {
        unpackDosages(codes, copies, start, 0);
    }

    @Override
    public void addCalls(CallWords calls, float[] factors, int from, float[] sums) {
        float[] own = new float[CALL_VECTORS];
        for (int i = 0; i < calls.count(); i++) {
            long counts = Kernel.counts(calls.words()[i]);
            Arrays.fill(own, 0);
            for (int call = 0; call < CALLS_PER_WORD; call++) {
                int count = (int) (counts >>> (2 * call)) & 3;
                float copies = count == GAP ? calls.inWord(i) + calls.atPlace(call) : count;
                for (int j = 0; j < CALL_VECTORS; j++) {
                    own[j] += copies * factors[from + call * CALL_VECTORS + j];
                }
            }
            for (int j = 0; j < CALL_VECTORS; j++) {
                sums[i * CALL_VECTORS + j] += own[j];
            }
        }
    }

    @Override
    public int groupWidth(int vectors) {
        return vectors;
    }

    @Override
    public void gather(SparseVector line, float[] group, float[] dots) {
        Arrays.fill(dots, 0);
        for (int i = 0; i < line.size(); i++) {
            for (int j = 0; j < dots.length; j++) {
                dots[j] += (float) line.value(i) * group[LEAD + dots.length * line.position(i) + j];
            }
        }
    }

    @Override
    public void scatter(SparseVector line, float[] weights, float[] group) {
        for (int i = 0; i < line.size(); i++) {
            for (int j = 0; j < weights.length; j++) {
                group[LEAD + weights.length * line.position(i) + j] += (float) line.value(i) * weights[j];
            }
        }
    }

    @Override
    public float largest(float[] entries, int start, int length) {
        return largest(entries, start, length, 0);
    }

    @Override
    public double tally(double[] line, double offset, double weight, Terms terms, double[] totals) {
        return tally(line, offset, weight, terms, totals, 0);
    }

    // These start at any position, so that they also serve as the vector kernel's tails.

    static float largest(float[] entries, int start, int length, int from) {
        float largest = 0;
        for (int i = start + from; i < start + length; i++) {
            // A branch that is seldom taken is faster than Math.max.
            if (!(Math.abs(entries[i]) <= largest)) {
                largest = Math.abs(entries[i]);
                if (Float.isNaN(largest)) {
                    break;
                }
            }
        }
        return largest;
    }

    static double tally(double[] line, double offset, double weight, Terms terms, double[] totals, int from) {
        double[] offsets = terms.offsets(), weights = terms.weights();
        double total = 0;
        for (int i = from; i < line.length; i++) {
            double centred = line[i] * terms.factor() - offset - offsets[i];
            double term = terms.power() == 2 ? centred * centred : centred;
            total += weights[i] * term;
            totals[i] += weight * term;
        }
        return total;
    }

    static long counts(byte[] codes, int word) {
        return Kernel.counts((long) WORDS.get(codes, word * Long.BYTES));
    }

    static void unpackDosages(byte[] codes, float[] copies, int start, int from) {
        for (int i = from; i < codes.length; i++) {
            copies[start + i] = Dosage.copies(codes[i]);
        }
    }

    static void addLines(float[] entries, int start, double[] weights, int at, float[] sum, int from) {
        int length = sum.length - LEAD, b = start + length, c = b + length, d = c + length;
        float wa = (float) weights[at],
                wb = (float) weights[at + 1],
                wc = (float) weights[at + 2],
                wd = (float) weights[at + 3];
        for (int i = from; i < length; i++) {
            sum[LEAD + i] +=
                    (wa * entries[start + i] + wb * entries[b + i]) + (wc * entries[c + i] + wd * entries[d + i]);
        }
    }

    static void addDots(float[] entries, int start, float[] x, double[] dots, int at, int from) {
        int length = x.length - LEAD;
        double a = 0, b = 0, c = 0, d = 0;
        for (int i = from; i < length; i++) {
            double factor = x[LEAD + i];
            a += factor * entries[start + i];
            b += factor * entries[start + length + i];
            c += factor * entries[start + 2 * length + i];
            d += factor * entries[start + 3 * length + i];
        }
        dots[at] += a;
        dots[at + 1] += b;
        dots[at + 2] += c;
        dots[at + 3] += d;
    }
}
