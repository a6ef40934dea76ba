package org.oamp.theory;

import org.oamp.api.Stieltjes;

/**
 * The inverse covariance of a signal's two coordinates on one singular triplet of the matrix.
 *
 * <p>The paper's shrinkage functions (Section 2.4) are the entries of its inverse, and have poles at outliers. These entries have none:
 * there the matrix is merely singular.
 */
public record SignalPrecision(double uu, double uv, double vv, double determinant) {
    /** From S(eigenvalue - i0), for an aspect ratio of at most one. */
    public static SignalPrecision of(double theta, double aspectRatio, double eigenvalue, Stieltjes s) {
        double re = s.real();
        double im = s.imaginary();
        double score = 1 - aspectRatio + 2 * aspectRatio * eigenvalue * re;
        double vv = 1 + theta * theta * aspectRatio * eigenvalue * (re * re + im * im);
        // |1 - theta^2 C|^2 equals uu vv - uv^2, but does not cancel near an outlier.
        double gammaReal =
                1 - theta * theta * (aspectRatio * eigenvalue * (re * re - im * im) + (1 - aspectRatio) * re);
        double gammaImaginary = theta * theta * im * score;
        return new SignalPrecision(
                vv + theta * theta * (1 - aspectRatio) * score / (aspectRatio * eigenvalue),
                -theta * score / Math.sqrt(aspectRatio * eigenvalue),
                vv,
                gammaReal * gammaReal + gammaImaginary * gammaImaginary);
    }

    /** The same precision for the matrix that is turned so that this side is its rows. */
    public SignalPrecision ledBy(Side rows) {
        return rows == Side.V ? new SignalPrecision(vv, uv, uu, determinant) : this;
    }

    /** The precision of the u coordinate alone, once the v coordinate has been measured with precision {@code onV}. */
    double ofU(double onV) {
        return (determinant + uu * onV) / (vv + onV);
    }

    /** The precision of the v coordinate alone, once the u coordinate has been measured with precision {@code onU}. */
    double ofV(double onU) {
        return (determinant + vv * onU) / (uu + onU);
    }
}
