package org.oamp.theory;

import java.util.List;
import java.util.Optional;

/**
 * An eigenvalue off the noise's support, and what its singular vectors hold of the signal that put it there (Proposition 1).
 *
 * @param theta the strength for which this eigenvalue solves the master equation
 * @param massU the squared cosine of the left vector with u: the paper's atom of nu1
 * @param massV the same for the right vector and v: the atom of nu2
 * @param massCross the atom of nu3 at the positive singular value, whose sign is that of the two cosines' product
 */
public record Outlier(double eigenvalue, double theta, double massU, double massV, double massCross) {
    /** The C-transform (Definition 4), from the Stieltjes transform {@code s} at a point off the support. */
    public static double cTransform(double eigenvalue, double aspectRatio, double s) {
        return s * (aspectRatio * eigenvalue * s + 1 - aspectRatio);
    }

    /** The outlier where S and S' have these values, unless no strength puts one there. */
    public static Optional<Outlier> at(double eigenvalue, double aspectRatio, double s, double slope) {
        double c = cTransform(eigenvalue, aspectRatio, s);
        double gammaSlope = -(aspectRatio * s * s + (2 * aspectRatio * eigenvalue * s + 1 - aspectRatio) * slope) / c;
        double massU = s / gammaSlope;
        double massV = (aspectRatio * s + (1 - aspectRatio) / eigenvalue) / gammaSlope;
        if (!(c > 0 && massU > 0 && massV > 0 && Double.isFinite(massU + massV))) {
            return Optional.empty();
        }
        double massCross = Math.sqrt(aspectRatio * c / eigenvalue) / (2 * (1 + aspectRatio) * gammaSlope);
        return Optional.of(
                new Outlier(eigenvalue, 1 / Math.sqrt(c), Math.min(1, massU), Math.min(1, massV), massCross));
    }

    /** The squared cosines of the best combination of these outliers. */
    public static Sides<Double> totalMasses(List<Outlier> outliers) {
        return Sides.of(side -> outliers.stream()
                .mapToDouble(outlier -> outlier.masses().get(side))
                .sum());
    }

    public Sides<Double> masses() {
        return new Sides<>(massU, massV);
    }

    /** The cosine of one vector with its signal, when the triplet is turned so that u's is positive. */
    public double cosine(Side side) {
        return side == Side.U ? Math.sqrt(massU) : Math.copySign(Math.sqrt(massV), massCross);
    }

    /** The same outlier for the matrix that is turned so that this side is its rows. */
    public Outlier ledBy(Side rows) {
        return rows == Side.V ? new Outlier(eigenvalue, theta, massV, massU, massCross) : this;
    }
}
